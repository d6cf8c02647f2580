/* Where data files are found. The first folder that holds a file of a name wins:
 * $LCMQA_DATA_PATH, the user's ~/.config/lcmqa, the site's /etc/lcmqa, then the shipped files.
 * `kind` is a sub-folder: "modules", "procedures", "fixtures"… */
#pragma once

#include "error.h"

/* The path of KIND/NAME.yaml. The error lists the names that exist. */
char *data_path_find(const char *kind, const char *name, GError **error);

/* The names (no ".yaml") of a kind, sorted. */
GStrv data_path_list(const char *kind);

/* The build folder that this program runs from, or NULL once installed. */
const char *data_path_build_folder(void);
