#include "prompt.h"

void
answer_clear(Answer *answer)
{
    g_free(answer->remark);
    g_clear_pointer(&answer->blemishes, g_array_unref);
    *answer = (Answer){0};
}

void
inspector_free(Inspector *inspector)
{
    if (inspector != NULL)
        inspector->free(inspector);
}
