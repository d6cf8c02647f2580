/* The pin table of an adapter. */
#include "adapter-table.h"

#include "adapter.h"
#include "text.h"

#define SPI_FIRST_BIT 5

static char *
through_shifter(const char *bank, int bit, guint series_ohm)
{
    return g_strdup_printf("%s%d, shifted, through %u Ω", bank, bit, series_ohm);
}

char *
adapter_destination(const Fixture *fixture, PinRole role)
{
    const FixturePins *pins = &fixture->pins;
    gboolean bare = fixture->board == BOARD_BARE;

    if (role >= PIN_DB0 && role <= PIN_DB7)
        return through_shifter("ACBUS", (int)(role - PIN_DB0), 470);
    switch (role) {
    case PIN_CSB:
    case PIN_SCLK:
    case PIN_SID:
        return through_shifter("ACBUS", (int)(role - PIN_CSB) + SPI_FIRST_BIT, 470);
    case PIN_RS:
        return through_shifter("ADBUS", pins->rs, 100);
    case PIN_RW:
        return through_shifter("ADBUS", pins->rw, 100);
    case PIN_E:
        return through_shifter("ADBUS", pins->e, 100);
    case PIN_CS0:
    case PIN_CS1:
    case PIN_CS2:
        return through_shifter("ADBUS", pins->select[role - PIN_CS0], 100);
    case PIN_RESET:
        return bare ? through_shifter("ADBUS", pins->reset, 100) : through_shifter("BDBUS", 3, 100);
    case PIN_MODE0:
    case PIN_MODE1:
        return bare ? g_strdup("ground") : through_shifter("BDBUS", role == PIN_MODE0 ? 5 : 6, 100);
    case PIN_GND:
        return g_strdup("ground");
    case PIN_VDD:
        return g_strdup(bare ? "the VDD supply, through the ammeter" : "VDD, after the 1 Ω shunt");
    case PIN_V0:
        return g_strdup(bare ? "the trimmer's wiper" : "the drive amplifier, and AIN0's divider");
    case PIN_VEE:
        return g_strdup(bare ? "the trimmer's low end"
                             : "the drive amplifier's negative supply, and AIN1's divider");
    case PIN_LED_A:
        return g_strdup(bare ? "the backlight supply's plus"
                             : "the LED rail, after the 0.33 Ω shunt");
    case PIN_LED_K:
        return g_strdup(bare ? "the backlight supply's minus" : "the LED sink, and AIN2");
    default:
        return g_strdup("not connected");
    }
}

char *
adapter_notes(const Fixture *fixture, const Module *module)
{
    gboolean has_vee = module_has_pin(module, PIN_VEE);
    const char *idle = module->bus == BUS_SPI    ? "CSB and SCLK high"
                       : module->bus == BUS_8080 ? "/RD and /WR high"
                                                 : "E low";

    if (fixture->board == BOARD_BARE)
        return g_strdup_printf("The 10 kΩ trimmer goes from VDD to %s. Never pass %s V of drive or "
                               "%s mA in the backlight.",
                               has_vee ? "Vee" : "ground",
                               text_number(module->test.drive_max_v).text,
                               text_number(module->absolute_max.led_ma).text);
    return g_strdup_printf("Rs is %s Ω, or a little less. Pull %s%s.%s",
                           text_number(adapter_ideal_sense_ohm(module)).text, idle,
                           !module_has_pin(module, PIN_CS0) ? ""
                           : module->select_active_high     ? " and the selects low"
                                                            : " and the selects high",
                           has_vee ? "" : " Tie the fixture's Vee input to ground.");
}

char *
adapter_table(const Fixture *fixture, const Module *module)
{
    GString *text = g_string_new(NULL);
    g_autofree char *notes = adapter_notes(fixture, module);

    g_string_append_printf(text, "## %s\n\n| pin | symbol | goes to |\n|---|---|---|\n",
                           module->part_number);
    for (guint i = 0; i < module->pins->len; i++) {
        const Pin *pin = module->pins->pdata[i];
        g_autofree char *destination = adapter_destination(fixture, pin->role);

        g_string_append_printf(text, "| %s | %s | %s |\n", pin->number, pin->symbol, destination);
    }
    g_string_append_printf(text, "\n%s\n", notes);
    return g_string_free(text, FALSE);
}
