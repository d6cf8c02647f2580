/* Reads a letterhead file. */
#include "letterhead.h"

#include "data-path.h"
#include "text.h"
#include "yaml-file.h"

#define MAX_ADDRESS_LINES 4

static const char *const PAPERS[] = {[PAPER_A4] = "A4", [PAPER_LETTER] = "Letter", NULL};

static char *
read_line(YamlNode *root, const char *key)
{
    const char *text = yaml_text(root, key, YAML_OPTIONAL);

    if (text != NULL && g_utf8_strlen(text, -1) > TEXT_NAME_MAX)
        yaml_complain(root, key, "longer than %d characters", TEXT_NAME_MAX);
    return text != NULL && *text != '\0' ? g_strdup(text) : NULL;
}

static GStrv
read_lines(YamlNode *root, const char *key)
{
    GStrv lines = yaml_texts(root, key, YAML_OPTIONAL);

    return lines != NULL ? lines : g_new0(char *, 1);
}

static guint
read_colour(YamlNode *root)
{
    const char *text = yaml_text(root, "colour", YAML_OPTIONAL);
    guint64 rgb = 0x1f3a5f;

    if (yaml_has(root, "colour") &&
        (text == NULL || strlen(text) != 7 || text[0] != '#' ||
         !g_ascii_string_to_unsigned(text + 1, 16, 0, 0xffffff, &rgb, NULL)))
        yaml_complain(root, "colour", "write a colour as \"#1f3a5f\", with the quotes");
    return rgb;
}

Letterhead *
letterhead_load(const char *name, GError **error)
{
    gboolean is_path = name != NULL && strpbrk(name, "/.") != NULL;
    g_autofree char *path =
        is_path ? g_strdup(name) : data_path_find("letterheads", name ? name : "default", error);
    g_autoptr(YamlFile) file = path != NULL ? yaml_file_load(path, "letterhead", error) : NULL;

    if (file == NULL)
        return NULL;

    YamlNode *root = yaml_file_root(file);
    const char *logo = yaml_text(root, "logo", YAML_OPTIONAL);
    g_autofree char *folder = g_path_get_dirname(path);
    g_autoptr(Letterhead) letterhead = g_new0(Letterhead, 1);

    letterhead->company = read_line(root, "company");
    letterhead->address = read_lines(root, "address");
    letterhead->footer = read_line(root, "footer");
    letterhead->fonts = read_lines(root, "fonts");
    letterhead->colour = read_colour(root);
    letterhead->paper = yaml_choice(root, "paper", PAPERS, YAML_OPTIONAL);
    if (logo != NULL)
        letterhead->logo =
            g_path_is_absolute(logo) ? g_strdup(logo) : g_build_filename(folder, logo, NULL);
    if (g_strv_length(letterhead->address) > MAX_ADDRESS_LINES)
        yaml_complain(root, "address", "there is room for %d lines", MAX_ADDRESS_LINES);
    return yaml_file_finish(file, error) ? g_steal_pointer(&letterhead) : NULL;
}

gboolean
letterhead_set_paper(Letterhead *letterhead, const char *name, GError **error)
{
    for (guint i = 0; PAPERS[i] != NULL; i++) {
        if (g_ascii_strcasecmp(name, PAPERS[i]) == 0) {
            letterhead->paper = i;
            return TRUE;
        }
    }
    return fail(error, LCMQA_ERROR_INPUT, "the paper is A4 or Letter, not \"%s\"", name);
}

void
letterhead_free(Letterhead *letterhead)
{
    g_free(letterhead->company);
    g_strfreev(letterhead->address);
    g_free(letterhead->logo);
    g_free(letterhead->footer);
    g_strfreev(letterhead->fonts);
    g_free(letterhead);
}
