/* Dates in cells. The order of 03/04/2026 is learnt from the rest of its column. */
#include "table-source.h"

#define FIRST_YEAR 1980
#define LAST_YEAR 2199
#define MINGUO_EPOCH 1911 /* Taiwan's year 115 is 2026 */

static const struct {
    const char *name;
    guint day, month, year; /* which field each is */
} orders[] = {{"dmy", 0, 1, 2}, {"mdy", 1, 0, 2}, {"ymd", 2, 1, 0}};

#define N_ORDERS G_N_ELEMENTS(orders)
#define ALL_ORDERS ((1U << N_ORDERS) - 1)
#define ORDERS_KNOWN (1U << N_ORDERS)

typedef struct {
    guint value, digits; /* a month's name has no digits */
} Field;

guint
table_date_order(const char *name)
{
    for (guint i = 0; i < N_ORDERS; i++) {
        if (g_ascii_strcasecmp(name, orders[i].name) == 0)
            return 1U << i;
    }
    return 0;
}

static gboolean
write_date(guint year, guint month, guint day, char date[TABLE_DATE_SIZE])
{
    if (year < FIRST_YEAR || year > LAST_YEAR || month > 12 || day > 31 ||
        !g_date_valid_dmy(day, month, year))
        return FALSE;
    g_snprintf(date, TABLE_DATE_SIZE, "%04u-%02u-%02u", year, month, day);
    return TRUE;
}

gboolean
table_date_from_serial(double days, gboolean from_1904, char date[TABLE_DATE_SIZE])
{
    GDate day;

    if (!(days >= 0 && days < 1e6))
        return FALSE;
    g_date_clear(&day, 1);
    if (from_1904)
        g_date_set_dmy(&day, 1, 1, 1904);
    else
        g_date_set_dmy(&day, 30, 12, 1899);
    g_date_add_days(&day, (guint)days);
    return write_date(g_date_get_year(&day), g_date_get_month(&day), g_date_get_day(&day), date);
}

/* From 1: the name of which the word is three letters or more. */
static guint
find_name(const char *word, gsize length, const char *const *names)
{
    for (guint i = 0; length >= 3 && names[i] != NULL; i++) {
        if (g_ascii_strncasecmp(word, names[i], length) == 0)
            return i + 1;
    }
    return 0;
}

static gboolean
is_filler(const char *word, gsize length)
{
    static const char *const days[] = {"monday", "tuesday",  "wednesday", "thursday",
                                       "friday", "saturday", "sunday",    NULL};
    static const char *const small[] = {"st", "nd", "rd", "th", "of"};

    for (guint i = 0; length == 2 && i < G_N_ELEMENTS(small); i++) {
        if (g_ascii_strncasecmp(word, small[i], 2) == 0)
            return TRUE;
    }
    return find_name(word, length, days) > 0;
}

/* What may follow a date: nothing, or a time of day. */
static gboolean
is_date_end(const char *rest)
{
    return strchr(rest, ':') != NULL || strpbrk(rest, "0123456789") == NULL;
}

static gboolean
split(const char *p, Field fields[3])
{
    static const char *const months[] = {"january",  "february", "march",  "april",     "may",
                                         "june",     "july",     "august", "september", "october",
                                         "november", "december", NULL};
    guint n = 0;

    while (n < 3 && *p != '\0') {
        gsize digits = strspn(p, "0123456789"), letters = 0;
        guint value = digits <= 8 ? g_ascii_strtoull(p, NULL, 10) : 0;

        while (g_ascii_isalpha(p[letters]))
            letters++;
        if (digits == 8 && n == 0) {
            fields[n++] = (Field){value / 10000, 4};
            fields[n++] = (Field){value / 100 % 100, 2};
            fields[n++] = (Field){value % 100, 2};
        } else if (digits > 4 || (digits > 0 && p[digits] == ':')) {
            return FALSE;
        } else if (digits > 0) {
            fields[n++] = (Field){value, digits};
        } else if (find_name(p, letters, months) > 0) {
            fields[n++] = (Field){find_name(p, letters, months), 0};
        } else if (letters > 0 && !is_filler(p, letters)) {
            return FALSE;
        }
        p += MAX(1, digits + letters);
    }
    return n == 3 && is_date_end(p);
}

/* Gives the orders that make a date of the text, and each one's date. */
static guint
read_date(const char *text, char dates[N_ORDERS][TABLE_DATE_SIZE])
{
    g_autofree char *normal =
        g_str_is_ascii(text) ? NULL : g_utf8_normalize(text, -1, G_NORMALIZE_NFKC);
    Field fields[3];
    guint possible = 0;

    if (!split(normal != NULL ? normal : text, fields))
        return 0;
    for (guint i = 0; i < N_ORDERS; i++) {
        Field day = fields[orders[i].day], month = fields[orders[i].month];
        Field year = fields[orders[i].year];

        if (day.digits < 1 || day.digits > 2 || month.digits > 2 || year.digits < 2 ||
            (year.digits == 3 && orders[i].year != 0))
            continue;
        if (year.digits == 2)
            year.value += year.value >= FIRST_YEAR % 100 ? 1900 : 2000;
        else if (year.digits == 3)
            year.value += MINGUO_EPOCH;
        if (write_date(year.value, month.value, day.value, dates[i]))
            possible |= 1U << i;
    }
    /* 23-Nov-26 is how a spreadsheet writes the day first. */
    if (fields[1].digits == 0 && (possible & table_date_order("dmy")) != 0)
        return table_date_order("dmy");
    return possible;
}

/* 2026-11-23 and 23 Nov 2026 say nothing about how 03/04/2026 runs. */
static gboolean
shows_its_order(const char *text)
{
    Field fields[3];

    return !split(text, fields) || fields[0].digits != CLAMP(fields[0].digits, 1, 2) ||
           fields[1].digits == 0;
}

static guint
column_orders(Table *table, guint column)
{
    guint *habit = &table->habits[column].date_orders;

    if (*habit == 0) {
        *habit = ORDERS_KNOWN | ALL_ORDERS;
        for (guint row = 0; row < table_rows(table); row++) {
            const char *text = table_text(table, row, column);
            char dates[N_ORDERS][TABLE_DATE_SIZE];
            guint possible = shows_its_order(text) ? 0 : read_date(text, dates);

            if (possible != 0)
                *habit &= ORDERS_KNOWN | possible;
        }
    }
    return *habit & ALL_ORDERS;
}

static gboolean
all_agree(guint possible, char dates[N_ORDERS][TABLE_DATE_SIZE])
{
    for (guint i = 0; i < N_ORDERS; i++) {
        if ((possible >> i & 1) != 0 && !g_str_equal(dates[i], dates[g_bit_nth_lsf(possible, -1)]))
            return FALSE;
    }
    return possible != 0;
}

gboolean
table_date(Table *table, guint row, guint column, char date[TABLE_DATE_SIZE], GError **error)
{
    const char *text = table_text(table, row, column);
    char dates[N_ORDERS][TABLE_DATE_SIZE];
    guint possible = read_date(text, dates), chosen = possible;
    g_autoptr(GString) choices = NULL;

    if (*text == '\0')
        return table_refuse(table, row, column, error, "the cell is empty");
    /* A spreadsheet's count of days, also where it was saved as CSV without a date format. */
    if (possible == 0 &&
        (table_cell_kind(table, row, column) == CELL_NUMBER || !text[strspn(text, "0123456789")]) &&
        table_date_from_serial(g_ascii_strtod(text, NULL), table->dates_from_1904, date))
        return TRUE;
    if (possible == 0)
        return table_refuse(table, row, column, error,
                            "\"%s\" is not a date; write it like 2026-12-21", text);
    if (table->date_orders != 0 && !shows_its_order(text)) {
        chosen &= table->date_orders;
        if (chosen == 0)
            return table_refuse(table, row, column, error,
                                "\"%s\" is not a date in the order that --date-order gives", text);
    }
    if (!all_agree(chosen, dates))
        chosen &= column_orders(table, column);
    if (all_agree(chosen, dates)) {
        g_strlcpy(date, dates[g_bit_nth_lsf(chosen, -1)], TABLE_DATE_SIZE);
        return TRUE;
    }
    choices = g_string_new(NULL);
    for (guint i = 0; i < N_ORDERS; i++) {
        if ((possible >> i & 1) != 0)
            g_string_append_printf(choices, "%s--date-order %s for %s",
                                   choices->len > 0 ? ", or " : "", orders[i].name, dates[i]);
    }
    return table_refuse(table, row, column, error, "\"%s\" is ambiguous; give %s", text,
                        choices->str);
}
