#include "blemish.h"

Blemish
blemish_of_kind(const char *kind)
{
    return (Blemish){
        .kind = g_intern_string(kind),
        .length_um = BLEMISH_UNKNOWN,
        .width_um = BLEMISH_UNKNOWN,
        .x_um = BLEMISH_UNKNOWN,
        .y_um = BLEMISH_UNKNOWN,
        .depth_um = BLEMISH_UNKNOWN,
        .thickness_um = BLEMISH_UNKNOWN,
        .seal_width_um = BLEMISH_UNKNOWN,
        .side_um = BLEMISH_UNKNOWN,
        .pad_length_um = BLEMISH_UNKNOWN,
        .margin_um = BLEMISH_UNKNOWN,
    };
}
