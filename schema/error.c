#include "error.h"

G_DEFINE_QUARK(lcmqa, lcmqa_error)

void
error_set(GError **error, LcmqaError code, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(LCMQA_ERROR, (int)code, format, arguments));
    va_end(arguments);
}
