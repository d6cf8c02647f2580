/* Numbers in cells. Whether the mark of "1,250" is decimal is learnt from the rest of its column.
 */
#include "table-source.h"

#include <math.h>

#define NUMBER_MAX 48

/* The decimal marks with which a text can be read. */
enum {
    MARK_POINT = 1 << 0,
    MARK_COMMA = 1 << 1,
    MARK_EITHER = MARK_POINT | MARK_COMMA,
    MARKS_KNOWN = 1 << 2,
};

/* ASCII, without the unit that ends the column's name ("mm" for width_mm) or a count's "pcs". */
static gboolean
simplify(const char *text, const char *column_name, char plain[NUMBER_MAX])
{
    g_autofree char *normal =
        g_str_is_ascii(text) ? NULL : g_utf8_normalize(text, -1, G_NORMALIZE_NFKC);
    const char *unit = strrchr(column_name, '_');
    gsize n = 0, unit_length;

    for (const char *p = normal != NULL ? normal : text; *p != '\0'; p = g_utf8_next_char(p)) {
        gunichar c = g_utf8_get_char(p);

        c = c == 0x2212 ? '-' : c == 0x2019 ? '\'' : c;
        if (c >= 0x80 || n == NUMBER_MAX - 1)
            return FALSE;
        plain[n++] = c;
    }
    plain[n] = '\0';
    unit = unit != NULL ? unit + 1 : "pcs";
    unit_length = strlen(unit);
    if (n > unit_length && g_ascii_strcasecmp(plain + n - unit_length, unit) == 0)
        plain[n - unit_length] = '\0';
    g_strchomp(plain);
    return TRUE;
}

/* Thousands may be set apart by the other mark, a space or an apostrophe. */
static gboolean
read_with_mark(const char *p, char mark, double *value)
{
    const char *groupers = mark == '.' ? ", '" : ". '";
    char digits[NUMBER_MAX], *out = digits, *end;
    gsize lead;

    if (*p == '+' || *p == '-')
        *out++ = *p++;
    lead = strspn(p, "0123456789");
    out = mempcpy(out, p, lead);
    if (lead >= 1 && lead <= 3 && p[0] != '0' && p[lead] != '\0' && strchr(groupers, p[lead])) {
        char grouper = p[lead];

        for (p += lead; *p == grouper; p += 4) {
            if (strspn(p + 1, "0123456789") != 3)
                return FALSE;
            out = mempcpy(out, p + 1, 3);
        }
    } else {
        p += lead;
    }
    if (*p == mark) {
        *out++ = '.';
        p++;
    }
    if (p[strspn(p, "0123456789eE+-")] != '\0')
        return FALSE;
    g_strlcpy(out, p, digits + sizeof digits - out);
    *value = g_ascii_strtod(digits, &end);
    return end != digits && *end == '\0' && isfinite(*value);
}

/* Gives the marks that read the cell, and values[MARK_POINT] and values[MARK_COMMA]. */
static guint
read_cell(const Table *table, guint row, guint column, double values[MARK_EITHER])
{
    char plain[NUMBER_MAX];
    guint marks = 0;

    if (!simplify(table_text(table, row, column), table->columns[column].name, plain))
        return 0;
    if (table_cell_kind(table, row, column) == CELL_NUMBER) {
        if (!read_with_mark(plain, '.', &values[MARK_POINT]))
            return 0;
        values[MARK_COMMA] = values[MARK_POINT];
        return MARK_EITHER;
    }
    if (table->decimal != ',' && read_with_mark(plain, '.', &values[MARK_POINT]))
        marks |= MARK_POINT;
    if (table->decimal != '.' && read_with_mark(plain, ',', &values[MARK_COMMA]))
        marks |= MARK_COMMA;
    return marks;
}

static gboolean
is_count(double value)
{
    return value >= 0 && value <= G_MAXINT && value == floor(value);
}

static guint
marks_giving_counts(guint marks, const double values[MARK_EITHER])
{
    for (guint mark = MARK_POINT; mark <= MARK_COMMA; mark++) {
        if ((marks & mark) != 0 && !is_count(values[mark]))
            marks &= ~mark;
    }
    return marks;
}

/* The marks that suit every number of the column. */
static guint
column_marks(Table *table, guint column, gboolean counts)
{
    guint *habit = &table->habits[column].marks;

    if (*habit == 0) {
        *habit = MARKS_KNOWN | MARK_EITHER;
        for (guint row = 0; row < table_rows(table); row++) {
            double values[MARK_EITHER] = {0};
            guint marks = read_cell(table, row, column, values);

            if (counts)
                marks = marks_giving_counts(marks, values);
            if (marks != 0)
                *habit &= MARKS_KNOWN | marks;
        }
    }
    return *habit & MARK_EITHER;
}

/* Where the column does not tell: a file with commas between its cells has decimal points. Other
 * readings, such as 1.000 pieces there, are too odd to take unasked. */
static guint
customary_mark(const Table *table, const char *text, gboolean counts)
{
    gboolean has_comma = strchr(text, ',') != NULL;

    if (table->separator == ',' && has_comma == counts)
        return MARK_POINT;
    if (table->separator == ';' && has_comma != counts)
        return MARK_COMMA;
    return MARK_EITHER;
}

static gboolean
read_number(Table *table, guint row, guint column, gboolean counts, double *value, GError **error)
{
    const char *text = table_text(table, row, column);
    double values[MARK_EITHER] = {0};
    guint marks = read_cell(table, row, column, values);

    if (*text == '\0')
        return table_refuse(table, row, column, error, "the cell is empty");
    if (counts)
        marks = marks_giving_counts(marks, values);
    if (marks == 0)
        return table_refuse(table, row, column, error, "\"%s\" is not a %s", text,
                            counts ? "count" : "number");
    if (marks == MARK_EITHER && values[MARK_POINT] != values[MARK_COMMA]) {
        marks = column_marks(table, column, counts);
        if (marks == MARK_EITHER)
            marks = customary_mark(table, text, counts);
        if (marks == 0 || marks == MARK_EITHER)
            return table_refuse(table, row, column, error,
                                "the mark in \"%s\" could be decimal or set thousands apart; give "
                                "--decimal point or --decimal comma",
                                text);
    }
    *value = values[(marks & MARK_POINT) != 0 ? MARK_POINT : MARK_COMMA];
    return TRUE;
}

gboolean
table_number(Table *table, guint row, guint column, double *value, GError **error)
{
    return read_number(table, row, column, FALSE, value, error);
}

gboolean
table_count(Table *table, guint row, guint column, guint *value, GError **error)
{
    double number = 0;

    if (!read_number(table, row, column, TRUE, &number, error))
        return FALSE;
    *value = number;
    return TRUE;
}
