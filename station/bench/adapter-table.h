/* How to wire a module's adapter, from its file and the fixture's. */
#pragma once

#include "bench/fixture.h"
#include "module.h"

/* Where on the fixture a pin of that role goes: "ADBUS1, through 100 Ω". */
char *adapter_destination(const Fixture *fixture, PinRole role);
/* Notes on the sense resistor and the drive amplifier's supply, as a paragraph. */
char *adapter_notes(const Fixture *fixture, const Module *module);
/* A Markdown heading, the pin table and the notes. */
char *adapter_table(const Fixture *fixture, const Module *module);
