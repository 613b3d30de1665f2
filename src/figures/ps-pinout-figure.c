/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "base/ps-text.h"
#include "figures/ps-figure.h"
#include "figures/ps-plot.h"

#define MIN_PITCH 15.0
#define MAX_PITCH 30.0
#define WIDE_PITCH 112.0
#define PIN_HEIGHT 22.0
#define LETTERED_PITCH 64.0
#define MAX_NAME 160.0
#define SIDE (PS_MARGIN + 6)

/* What the figure has drawn so far, and so has to explain. */
typedef struct {
  gboolean classes[PS_N_ROLE_CLASSES];
  gboolean pairs;
  gboolean doubts;
  gboolean differences;
} Shown;

/* A run of one connector's pins on one line. */
typedef struct {
  const PsConnectorGroup *group;
  int index; /* of the group */
  int first;
  int count;
  double pitch;
  gboolean reversed;
  Shown *shown;
} Run;

/* So that a role shows without its colour. */
static const char *const letters[PS_N_ROLE_CLASSES] = {"?", "V", "G", "D", "C", "A", "E",
                                                       "L", "S", "B", "T", "O", "R", "·"};

static double x_of(const Run *run, int number)
{
  return SIDE +
         run->pitch * (run->reversed ? run->first + run->count - 1 - number : number - run->first);
}

static PsRole role_of(const PsPin *pin)
{
  return pin != NULL ? pin->role : PS_ROLE_UNSET;
}

static void draw_numbers(PsCanvas *canvas, const Run *run, double top)
{
  for (int number = run->first; number < run->first + run->count; number++) {
    const double x = x_of(run, number) + run->pitch / 2;

    if (number < 100 || number % 2 == 1)
      ps_canvas_text(canvas, x, top + 8,
                     PS_STYLE(number == 1 ? PS_FONT_BOLD : PS_FONT_SMALL,
                              number == 1 ? NULL : &canvas->palette.dim, 0.5),
                     PS_NUM(number));
    if (number == 1)
      ps_canvas_marker(canvas, (PsPoint){x, top + 2}, 4, canvas->palette.text, 4);
  }
}

/* The number of the nearest pin with the other half of a pin's pair; 0 for none. */
static int find_partner(const PsConnector *connector, int number)
{
  const PsRole partner = ps_role_get_partner(role_of(ps_connector_find_pin(connector, number)));
  int found = 0;

  for (guint i = 0; i < connector->pins->len && partner != PS_ROLE_UNSET; i++) {
    const PsPin *pin = &g_array_index(connector->pins, PsPin, i);

    if (pin->role == partner && (found == 0 || ABS(pin->number - number) < ABS(found - number)))
      found = pin->number;
  }
  return found;
}

/* Pairs that interleave take turns at two depths. One that the line's end splits stays open. */
static void draw_brackets(PsCanvas *canvas, const Run *run, const PsConnector *connector, double y)
{
  const int end = run->first + run->count;
  int busy_to = 0;

  for (int number = run->first; number < end; number++) {
    const int partner = find_partner(connector, number);
    const PsRole role = role_of(ps_connector_find_pin(connector, number));
    const PsRgb color = canvas->palette.role[ps_role_get_info(role)->class];
    const double bottom = y + (number < busy_to ? 6 : 3);
    const double x = x_of(run, number) + run->pitch / 2;
    const double other =
        CLAMP(x_of(run, partner) + run->pitch / 2, SIDE - 4, SIDE + run->count * run->pitch + 4);

    if (partner == 0 || (partner < number && partner >= run->first))
      continue;
    ps_canvas_rule(canvas, (PsPoint){x, y}, (PsPoint){x, bottom}, color, 0);
    ps_canvas_rule(canvas, (PsPoint){x, bottom}, (PsPoint){other, bottom}, color, 0);
    if (partner > number && partner < end)
      ps_canvas_rule(canvas, (PsPoint){other, y}, (PsPoint){other, bottom}, color, 0);
    if (number >= busy_to)
      busy_to = partner;
    run->shown->pairs = TRUE;
  }
}

static void draw_cell(PsCanvas *canvas, const Run *run, PsRect cell, PsRole role)
{
  const PsRoleClass class = ps_role_get_info(role)->class;
  const PsRgb color = canvas->palette.role[class];

  run->shown->classes[class] = TRUE;
  ps_canvas_fill_rect(canvas, cell, ps_palette_tint(&canvas->palette, color, 0.3));
  ps_canvas_fill_rect(canvas, (PsRect){cell.x, cell.y + PIN_HEIGHT - 4, cell.width, 4}, color);
  ps_canvas_text(canvas, cell.x + cell.width / 2, cell.y + 9,
                 PS_STYLE(PS_FONT_SMALL, NULL, 0.5, 0.5), letters[class]);
}

/* Returns the length of its name. */
static double draw_pin(PsCanvas *canvas, const PsScene *scene, const Run *run, guint panel,
                       int number, double top)
{
  const PsConnector *connector = run->group->of[panel];
  const PsPin *pin = ps_connector_find_pin(connector, number);
  const PsRoleClass class = ps_role_get_info(role_of(pin))->class;
  const gboolean differs = ps_connector_group_differs(run->group, panel, number);
  const gboolean chosen = scene->connector == run->index && scene->pin == number;
  const PsRect cell = {x_of(run, number) + 1, top, run->pitch - 2, PIN_HEIGHT};
  const char *name = pin != NULL && pin->name != NULL ? pin->name : "";
  const gboolean level = run->pitch >= WIDE_PITCH;
  PsTextStyle style = {PS_FONT_SMALL,
                       class == PS_ROLE_CLASS_OPEN ? &canvas->palette.dim : NULL,
                       0.5,
                       0,
                       level ? WIDE_PITCH - 8 : MAX_NAME,
                       .upright = !level};
  g_autoptr(GString) text = g_string_new(NULL);
  g_autofree char *remarks =
      pin != NULL ? ps_pin_dup_remarks(scene->panels->pdata[panel], pin) : NULL;
  PsRect label;
  PsSpot *spot;

  run->shown->differences |= differs;
  if (chosen)
    ps_canvas_fill_rect(canvas, (PsRect){cell.x - 2, top - 3, cell.width + 4, PIN_HEIGHT + 6},
                        canvas->palette.text);
  draw_cell(canvas, run, cell, role_of(pin));
  if (differs) {
    style.color = &canvas->palette.error;
    ps_canvas_marker(canvas, (PsPoint){cell.x + cell.width / 2, top - 6}, 4, canvas->palette.error,
                     3.5);
  }
  if (pin != NULL && pin->item.source.doubt != NULL) {
    cairo_rectangle(canvas->cr, round(cell.x), round(top), round(cell.width), PIN_HEIGHT);
    ps_canvas_stroke(canvas, canvas->palette.warning, 2, 3);
    run->shown->doubts = TRUE;
  }
  label = ps_canvas_text(canvas, cell.x + cell.width / 2, top + PIN_HEIGHT + (level ? 11 : 13),
                         &style, name);

  g_string_printf(text, _("Pin %d"), number);
  ps_text_join(text, ": ", name);
  ps_text_join(text, "\n", ps_role_get_label(role_of(pin)));
  ps_text_join(text, "\n", remarks);
  spot =
      ps_canvas_spot(canvas, (PsRect){cell.x - 1, top, run->pitch, PIN_HEIGHT + 12 + label.height},
                     "%s", text->str);
  spot->target = run->index;
  spot->extent = number;
  return label.height;
}

static double draw_run(PsCanvas *canvas, const PsScene *scene, const Run *run, double top)
{
  draw_numbers(canvas, run, top);
  top += 27;
  for (guint panel = 0; panel < scene->panels->len; panel++) {
    const PsConnector *connector = run->group->of[panel];
    const int end = MIN(run->first + run->count, ps_connector_count_pins(connector) + 1);
    double longest = 0;

    if (end <= run->first)
      continue;
    if (scene->panels->len > 1) {
      g_autofree char *detail = ps_connector_describe(connector);
      const PsRect name = ps_canvas_text(
          canvas, SIDE, top,
          PS_STYLE(PS_FONT_BOLD, &canvas->palette.series[panel], .width = canvas->width / 3),
          ps_panel_get_model(scene->panels->pdata[panel]));

      ps_canvas_text(canvas, SIDE + name.width + 10, top + 1,
                     PS_STYLE(PS_FONT_SMALL, &canvas->palette.dim,
                              .width = canvas->width - 2 * SIDE - name.width - 10),
                     detail);
      top += 29;
    }
    ps_canvas_fill_rect(
        canvas, (PsRect){SIDE - 4, top - 3, (end - run->first) * run->pitch + 8, PIN_HEIGHT + 6},
        ps_palette_tint(&canvas->palette, canvas->palette.grid, 0.6));
    for (int number = run->first; number < end; number++)
      longest = fmax(longest, draw_pin(canvas, scene, run, panel, number, top));
    draw_brackets(canvas, run, connector, top + PIN_HEIGHT + 4);
    top += PIN_HEIGHT + 22 + longest;
  }
  return top;
}

/* `text` after the panel's name, where several are compared. */
static double note_for_panel(PsCanvas *canvas, const PsScene *scene, guint panel, const char *text,
                             double top)
{
  g_autoptr(GString) line =
      g_string_new(scene->panels->len > 1 ? ps_panel_get_model(scene->panels->pdata[panel]) : NULL);

  ps_text_join(line, ": ", text);
  return ps_canvas_note(canvas, top, line->str);
}

static double draw_lettered(PsCanvas *canvas, const PsScene *scene, const Run *run, guint panel,
                            double top)
{
  g_autoptr(GPtrArray) pins =
      ps_panel_dup_lettered_pins(scene->panels->pdata[panel], run->group->of[panel]);
  const guint per_line = (guint)fmax(1, floor((canvas->width - 2 * SIDE) / LETTERED_PITCH));

  if (pins->len == 0)
    return top;
  top = note_for_panel(canvas, scene, panel,
                       _("Lettered pins. See the datasheet for where they lie."), top) +
        4;
  for (guint i = 0; i < pins->len; i++) {
    const PsLetteredPin *pin = pins->pdata[i];
    const PsRect cell = {SIDE + (i % per_line) * LETTERED_PITCH + 1, top + 16, LETTERED_PITCH - 2,
                         PIN_HEIGHT};
    const char *label = pin->label != NULL ? pin->label : "?";
    const double middle = cell.x + cell.width / 2;
    g_autoptr(GString) text = g_string_new(NULL);

    ps_canvas_text(canvas, middle, top,
                   PS_STYLE(PS_FONT_SMALL, &canvas->palette.dim, 0.5, 0, cell.width - 4), label);
    draw_cell(canvas, run, cell, pin->role);
    ps_canvas_text(canvas, middle, cell.y + PIN_HEIGHT + 4,
                   PS_STYLE(PS_FONT_SMALL, NULL, 0.5, 0, cell.width - 4),
                   pin->name != NULL ? pin->name : "");
    g_string_printf(text, _("Pin %s"), label);
    ps_text_join(text, ": ", pin->name);
    ps_text_join(text, "\n", ps_role_get_label(pin->role));
    ps_text_join(text, "\n", pin->note);
    ps_canvas_spot(canvas, cell, "%s", text->str);
    if ((i + 1) % per_line == 0 || i + 1 == pins->len)
      top += PIN_HEIGHT + 42;
  }
  return top;
}

static double note_printings(PsCanvas *canvas, const PsScene *scene, const Run *run, guint panel,
                             double top)
{
  const PsConnector *connector = run->group->of[panel];
  g_autoptr(GString) list = g_string_new(NULL);
  g_autofree char *text = NULL;

  for (guint i = 0; connector != NULL && i < connector->pins->len; i++) {
    const PsPin *pin = &g_array_index(connector->pins, PsPin, i);

    if (pin->also_name != NULL || pin->also_role != PS_ROLE_UNSET)
      ps_text_join_printf(list, ", ", _("pin %d as %s"), pin->number,
                          pin->also_name != NULL ? pin->also_name
                                                 : ps_role_get_label(pin->also_role));
  }
  if (list->len == 0)
    return top;
  text = g_strdup_printf(_("The datasheet also prints %s."), list->str);
  return note_for_panel(canvas, scene, panel, text, top) + 4;
}

static const char *describe_order(const PsConnector *connector)
{
  if (connector->pins->len == 0)
    return _("Its pins are not stated.");
  if (connector->pin_1 == PS_SIDE_UNSET)
    return _("The side of pin 1 is not stated.");
  return connector->pin_1 == PS_SIDE_RIGHT ? _("Pin 1 is at the right, seen from behind the panel.")
                                           : _("Pin 1 is at the left, seen from behind the panel.");
}

static double draw_group(PsCanvas *canvas, const PsScene *scene, Run run, double top)
{
  const PsConnector *first = run.group->first;
  const double room = canvas->width - 2 * SIDE;
  const int pins = run.group->pins;
  const int lines = (int)ceil(pins / floor(room / MIN_PITCH));
  const int per_line = lines > 0 ? (pins + lines - 1) / lines : 1;

  top += ps_canvas_text(canvas, PS_MARGIN, top, PS_STYLE(PS_FONT_BOLD, .width = room),
                        ps_connector_get_title(first))
             .height;
  if (scene->panels->len == 1) {
    g_autofree char *described = ps_connector_describe(first);
    g_autofree char *contacts = ps_connector_dup_contacts(first);
    g_autoptr(GString) text = g_string_new(described);

    ps_text_join(text, ", ", contacts);
    ps_text_join(text, ". ", describe_order(first));
    top = ps_canvas_note(canvas, top, text->str);
    if (first->item.source.doubt != NULL) {
      g_autofree char *doubt = g_strdup_printf(_("in doubt: %s"), first->item.source.doubt);

      top = ps_canvas_note(canvas, top, doubt);
    }
  }
  run.pitch = pins * WIDE_PITCH <= room ? WIDE_PITCH : fmin(MAX_PITCH, room / per_line);
  run.reversed = scene->panels->len == 1 && first->pin_1 == PS_SIDE_RIGHT;
  for (run.first = 1; run.first <= pins; run.first += per_line) {
    run.count = MIN(per_line, pins - run.first + 1);
    top = draw_run(canvas, scene, &run, top + 10);
  }
  for (guint panel = 0; panel < scene->panels->len; panel++)
    top =
        note_printings(canvas, scene, &run, panel, draw_lettered(canvas, scene, &run, panel, top));
  return top + 6;
}

static double draw(PsCanvas *canvas, const PsScene *scene)
{
  g_autofree char *title = ps_scene_dup_title(scene, &ps_pinout_figure);
  g_autoptr(GArray) groups = ps_connectors_group(scene->panels);
  Shown shown = {0};
  PsLegend legend;
  double y;

  if (groups->len == 0)
    return ps_canvas_missing(canvas, title, _("The spec states no connector."));
  y = ps_canvas_title(canvas, PS_MARGIN, title,
                      scene->panels->len > 1
                          ? _("Pin against pin, in order of number, whichever side pin 1 is on.")
                          : NULL);
  for (guint i = 0; i < groups->len; i++)
    y = draw_group(canvas, scene,
                   (Run){.group = &g_array_index(groups, PsConnectorGroup, i),
                         .index = (int)i,
                         .shown = &shown},
                   y);

  legend = ps_legend_start(PS_MARGIN, canvas->width - PS_MARGIN, y);
  for (PsRoleClass class = 0; class < PS_N_ROLE_CLASSES; class ++) {
    if (shown.classes[class])
      ps_legend_add(
          canvas, &legend,
          (PsKey){canvas->palette.role[class], .fill = 0.3, .marker = -1, .letter = letters[class]},
          ps_role_class_get_label(class));
  }
  if (shown.differences)
    ps_legend_add(canvas, &legend, (PsKey){canvas->palette.error, .marker = 4},
                  _("Role differs from the first panel’s"));
  y = legend.bottom + (shown.pairs || shown.doubts ? 6 : 0);
  if (shown.pairs)
    y = ps_canvas_note(canvas, y, _("A bracket joins a differential pair."));
  return shown.doubts ? ps_canvas_note(canvas, y, _("A dashed frame marks a pin that is in doubt."))
                      : y;
}

const PsFigure ps_pinout_figure = {"pinout", N_("Pinout"), draw, NULL, {460, 460}};
