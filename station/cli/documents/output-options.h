/* The options of every command that makes a document. */
#pragma once

#include "documents/documents.h"

/* Entries of a GOptionEntry list, which fill the DocumentOutput `out`. */
/* clang-format off */
#define DOCUMENT_OUTPUT_OPTIONS(out) \
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &(out).path, "The PDF file to write", "FILE"}, \
    {"letterhead", 0, 0, G_OPTION_ARG_FILENAME, &(out).letterhead, \
     "A letterhead's name or file", "NAME"}, \
    {"logo", 0, 0, G_OPTION_ARG_FILENAME, &(out).logo, "A PNG or JPEG logo", "FILE"}, \
    {"paper", 0, 0, G_OPTION_ARG_STRING, &(out).paper, "A4 or Letter", "SIZE"}, \
    {"print", 0, 0, G_OPTION_ARG_NONE, &(out).print, "Print on the default printer", NULL}, \
    {"printer", 0, 0, G_OPTION_ARG_STRING, &(out).printer, "Print on this printer", "NAME"}
/* clang-format on */
