/* Reads the options and files that several commands of incoming inspection take. */
#include "lots-cli.h"

gboolean
lots_read_sampling(const SamplingOptions *options, Sampling *sampling, GError **error)
{
    guint level, scheme, standard;

    if (!lot_parse_word(options->level, level_names, "--level", &level, error) ||
        !lot_parse_word(options->scheme, scheme_names, "--scheme", &scheme, error) ||
        !lot_parse_word(options->standard, standard_names, "--standard", &standard, error))
        return FALSE;
    *sampling = (Sampling){level, scheme, standard};
    return TRUE;
}

gboolean
lots_require(const char *value, const char *option, GError **error)
{
    return value != NULL || fail(error, LCMQA_ERROR_INPUT, "%s is required", option);
}

gboolean
lots_read_count(const char *text, const char *option, guint max, guint *count, GError **error)
{
    guint64 value;

    if (!lots_require(text, option, error))
        return FALSE;
    if (!g_ascii_string_to_unsigned(text, 10, 1, max, &value, NULL))
        return fail(error, LCMQA_ERROR_INPUT,
                    "%s is \"%s\", but must be a whole number from 1 to %u, in digits only", option,
                    text, max);
    *count = value;
    return TRUE;
}

Table *
lots_read_table(const char *path, const TableColumn *columns, const TableOptions *options,
                GError **error)
{
    Table *table = table_read(path, columns, options, error);

    if (table != NULL && table_guessed_encoding(table) != NULL)
        cli_message("%s is read as %s; if names look wrong, give --encoding", path,
                    table_guessed_encoding(table));
    return table;
}
