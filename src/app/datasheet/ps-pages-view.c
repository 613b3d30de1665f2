/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Where the pages lie, and which of them is in view. */

#include "app/datasheet/ps-pages-private.h"

#define GAP 12
#define PIXELS_A_POINT (96.0 / 72)
#define MOST_FITTED_SCALE 2.0
#define VIEW_MARGIN 48
#define SCROLL_STEP 48

enum {
  PROP_HADJUSTMENT = 1,
  PROP_VADJUSTMENT,
  PROP_HSCROLL_POLICY,
  PROP_VSCROLL_POLICY
};

static const double zooms[] = {0.25, 0.33, 0.5, 0.67, 0.85, 1, 1.25, 1.5, 2, 3, 4};

G_DEFINE_FINAL_TYPE_WITH_CODE(PsPagesView, ps_pages_view, GTK_TYPE_WIDGET,
                              G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, NULL))

static guint changed_signal;

static double get_offset(PsPagesView *self, GtkOrientation orientation)
{
  GtkAdjustment *adjustment = self->adjustments[orientation];

  return adjustment != NULL ? round(gtk_adjustment_get_value(adjustment)) : 0;
}

graphene_rect_t ps_pages_view_place(PsPagesView *self, int page, const PsPageBox *box)
{
  const PsShownPage *shown = ps_pages_view_get_shown(self, page);
  graphene_rect_t area = shown->area;

  area.origin.x -= (float)get_offset(self, GTK_ORIENTATION_HORIZONTAL);
  area.origin.y -= (float)get_offset(self, GTK_ORIENTATION_VERTICAL);
  if (box == NULL)
    return area;
  return GRAPHENE_RECT_INIT(area.origin.x + (float)round(box->left * shown->scale),
                            area.origin.y + (float)round(box->top * shown->scale),
                            (float)round((box->right - box->left) * shown->scale),
                            (float)round((box->bottom - box->top) * shown->scale));
}

int ps_pages_view_find_page(PsPagesView *self, double y)
{
  int page = (int)self->pages->len;

  while (page > 1 && ps_pages_view_place(self, page, NULL).origin.y - GAP / 2.0 > y)
    page--;
  return page;
}

static gboolean update(gpointer data)
{
  PsPagesView *self = data;

  self->update_source = 0;
  if (!self->page_is_chosen)
    self->page = ps_pages_view_find_page(self, gtk_widget_get_height(GTK_WIDGET(self)) / 2.0);
  ps_pages_view_load_next(self);
  g_signal_emit(self, changed_signal, 0);
  return G_SOURCE_REMOVE;
}

void ps_pages_view_queue_update(PsPagesView *self)
{
  gtk_widget_queue_draw(GTK_WIDGET(self));
  if (self->update_source == 0)
    self->update_source = g_idle_add(update, self);
}

static void on_scrolled(PsPagesView *self)
{
  self->page_is_chosen = FALSE;
  ps_pages_view_queue_update(self);
}

/* Returns the size of the whole. */
static graphene_size_t lay_out(PsPagesView *self, int width)
{
  graphene_size_t whole = {(float)width, GAP};

  for (guint i = 0; i < self->pages->len; i++) {
    PsShownPage *page = &g_array_index(self->pages, PsShownPage, i);

    page->scale = self->zoom > 0
                      ? self->zoom * PIXELS_A_POINT
                      : fmin(MAX(width - 2 * GAP, 1) / page->size.width, MOST_FITTED_SCALE);
    page->area =
        GRAPHENE_RECT_INIT(0, whole.height, (float)fmax(1, round(page->size.width * page->scale)),
                           (float)fmax(1, round(page->size.height * page->scale)));
    whole.width = fmaxf(whole.width, page->area.size.width + 2 * GAP);
    whole.height += page->area.size.height + GAP;
  }
  for (guint i = 0; i < self->pages->len; i++) {
    graphene_rect_t *area = &g_array_index(self->pages, PsShownPage, i).area;

    area->origin.x = floorf((whole.width - area->size.width) / 2);
  }
  return whole;
}

/* How far to scroll for a stretch to be in view: not at all if it is, else to its middle. */
static double find_shift(double start, double length, int room, double margin)
{
  if (start >= margin && start + length <= room - margin)
    return 0;
  return length + 2 * margin > room ? start - margin : start + length / 2 - room / 2.0;
}

static void shift(PsPagesView *self, GtkOrientation orientation, double by)
{
  gtk_adjustment_set_value(self->adjustments[orientation], get_offset(self, orientation) + by);
}

static void scroll_to_wanted(PsPagesView *self, int width, int height)
{
  const gboolean has_box = ps_source_has_box(&self->wanted);
  const graphene_rect_t area =
      ps_pages_view_place(self, self->wanted.page, has_box ? &self->wanted.box : NULL);

  if (has_box)
    shift(self, GTK_ORIENTATION_HORIZONTAL, find_shift(area.origin.x, area.size.width, width, GAP));
  shift(self, GTK_ORIENTATION_VERTICAL,
        has_box ? find_shift(area.origin.y, area.size.height, height, VIEW_MARGIN)
                : area.origin.y - GAP);
  self->page = self->wanted.page;
  self->page_is_chosen = TRUE;
  self->wanted.page = 0;
}

/* What stays put when the pages change their size: the mark if it is in view, else the middle. */
static PsSource find_anchor(PsPagesView *self, int width, int height)
{
  const int page = ps_pages_view_find_page(self, height / 2.0);
  const graphene_rect_t view = GRAPHENE_RECT_INIT(0, 0, (float)width, (float)height);
  graphene_rect_t area;
  double scale;

  if (page == 0 || ps_pages_view_get_shown(self, page)->scale == 0)
    return (PsSource){0};
  if (self->mark.page > 0 && ps_source_has_box(&self->mark)) {
    area = ps_pages_view_place(self, self->mark.page, &self->mark.box);
    if (graphene_rect_intersection(&area, &view, NULL))
      return (PsSource){self->mark.page,
                        {(self->mark.box.left + self->mark.box.right) / 2, self->mark.box.top}};
  }
  area = ps_pages_view_place(self, page, NULL);
  scale = ps_pages_view_get_shown(self, page)->scale;
  return (PsSource){
      page, {(width / 2.0 - area.origin.x) / scale, (height / 2.0 - area.origin.y) / scale}};
}

static void configure(GtkAdjustment *adjustment, double value, double whole, int room)
{
  gtk_adjustment_configure(adjustment, value, 0, fmax(whole, room), SCROLL_STEP, room * 0.9, room);
}

static void ps_pages_view_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
  PsPagesView *self = PS_PAGES_VIEW(widget);
  const gboolean page_was_chosen = self->page_is_chosen;
  const PsSource anchor = find_anchor(self, width, height);
  const graphene_rect_t before =
      anchor.page > 0 ? ps_pages_view_place(self, anchor.page, &anchor.box) : *graphene_rect_zero();
  const graphene_size_t whole = lay_out(self, width);
  const graphene_rect_t after =
      anchor.page > 0 ? ps_pages_view_place(self, anchor.page, &anchor.box) : before;
  const double top = get_offset(self, GTK_ORIENTATION_VERTICAL);

  if (self->menu != NULL)
    gtk_popover_present(GTK_POPOVER(self->menu));
  if (self->adjustments[0] == NULL || self->adjustments[1] == NULL)
    return;
  configure(self->adjustments[GTK_ORIENTATION_HORIZONTAL],
            get_offset(self, GTK_ORIENTATION_HORIZONTAL) + after.origin.x - before.origin.x,
            whole.width, width);
  configure(self->adjustments[GTK_ORIENTATION_VERTICAL],
            top > 0 || self->mark.page > 0 ? top + after.origin.y - before.origin.y : 0,
            whole.height, height);
  self->page_is_chosen = page_was_chosen;
  self->is_laid_out = TRUE;
  if (self->wanted.page > 0)
    scroll_to_wanted(self, width, height);
  ps_pages_view_queue_update(self);
}

void ps_pages_view_scroll_to(PsPagesView *self, const PsSource *place)
{
  self->wanted = (PsSource){place->page, place->box};
  self->page = place->page;
  self->page_is_chosen = TRUE;
  if (!self->is_laid_out || place->page == 0)
    return;
  scroll_to_wanted(self, gtk_widget_get_width(GTK_WIDGET(self)),
                   gtk_widget_get_height(GTK_WIDGET(self)));
  ps_pages_view_queue_update(self);
}

static void queue_layout(PsPagesView *self)
{
  self->is_laid_out = FALSE;
  gtk_widget_queue_resize(GTK_WIDGET(self));
}

static void set_adjustment(PsPagesView *self, GtkOrientation orientation, GtkAdjustment *adjustment)
{
  if (self->adjustments[orientation] != NULL)
    g_signal_handlers_disconnect_by_data(self->adjustments[orientation], self);
  g_clear_object(&self->adjustments[orientation]);
  if (adjustment == NULL)
    return;
  self->adjustments[orientation] = g_object_ref_sink(adjustment);
  g_signal_connect_swapped(adjustment, "value-changed", G_CALLBACK(on_scrolled), self);
}

static void ps_pages_view_set_property(GObject *object, guint id, const GValue *value,
                                       GParamSpec *pspec)
{
  PsPagesView *self = PS_PAGES_VIEW(object);

  if (id <= PROP_VADJUSTMENT)
    set_adjustment(self, (GtkOrientation)(id - PROP_HADJUSTMENT), g_value_get_object(value));
  else
    self->policies[id - PROP_HSCROLL_POLICY] = (GtkScrollablePolicy)g_value_get_enum(value);
}

static void ps_pages_view_get_property(GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  PsPagesView *self = PS_PAGES_VIEW(object);

  if (id <= PROP_VADJUSTMENT)
    g_value_set_object(value, self->adjustments[id - PROP_HADJUSTMENT]);
  else
    g_value_set_enum(value, (int)self->policies[id - PROP_HSCROLL_POLICY]);
}

static void clear_page(gpointer data)
{
  PsShownPage *page = data;

  g_clear_object(&page->picture);
  g_clear_pointer(&page->text, ps_page_text_free);
  g_clear_pointer(&page->matches, g_array_unref);
  g_free(page->failure);
}

static void ps_pages_view_dispose(GObject *object)
{
  PsPagesView *self = PS_PAGES_VIEW(object);

  g_cancellable_cancel(self->cancellable);
  g_clear_object(&self->cancellable);
  g_clear_object(&self->pdf);
  g_clear_pointer(&self->menu, gtk_widget_unparent);
  set_adjustment(self, GTK_ORIENTATION_HORIZONTAL, NULL);
  set_adjustment(self, GTK_ORIENTATION_VERTICAL, NULL);
  g_clear_handle_id(&self->update_source, g_source_remove);
  G_OBJECT_CLASS(ps_pages_view_parent_class)->dispose(object);
}

static void ps_pages_view_finalize(GObject *object)
{
  g_array_unref(PS_PAGES_VIEW(object)->pages);
  g_free(PS_PAGES_VIEW(object)->words);
  G_OBJECT_CLASS(ps_pages_view_parent_class)->finalize(object);
}

static void ps_pages_view_class_init(PsPagesViewClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  object_class->set_property = ps_pages_view_set_property;
  object_class->get_property = ps_pages_view_get_property;
  object_class->dispose = ps_pages_view_dispose;
  object_class->finalize = ps_pages_view_finalize;
  widget_class->size_allocate = ps_pages_view_size_allocate;
  widget_class->snapshot = ps_pages_view_snapshot;
  g_object_class_override_property(object_class, PROP_HADJUSTMENT, "hadjustment");
  g_object_class_override_property(object_class, PROP_VADJUSTMENT, "vadjustment");
  g_object_class_override_property(object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
  g_object_class_override_property(object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
  changed_signal = g_signal_new("changed", PS_TYPE_PAGES_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
  ps_pages_view_install_actions(widget_class);
  gtk_widget_class_set_css_name(widget_class, "pages");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void ps_pages_view_init(PsPagesView *self)
{
  self->pages = g_array_new(FALSE, TRUE, sizeof(PsShownPage));
  g_array_set_clear_func(self->pages, clear_page);
  gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
  gtk_widget_set_overflow(GTK_WIDGET(self), GTK_OVERFLOW_HIDDEN);
  ps_pages_view_add_controllers(self);
  g_signal_connect(self, "map", G_CALLBACK(ps_pages_view_queue_update), NULL);
  g_signal_connect(self, "notify::scale-factor", G_CALLBACK(ps_pages_view_queue_update), NULL);
}

void ps_pages_view_set_pdf(PsPagesView *self, PsPdf *pdf)
{
  g_return_if_fail(PS_IS_PAGES_VIEW(self));

  if (!g_set_object(&self->pdf, pdf))
    return;
  g_cancellable_cancel(self->cancellable);
  g_clear_object(&self->cancellable);
  self->cancellable = g_cancellable_new();
  self->loading_page = self->match_page = self->selection_page = self->drag_page = 0;
  self->mark = self->wanted = self->region = (PsSource){0};
  self->page = self->first_searched = 1;
  g_array_set_size(self->pages, 0);
  g_array_set_size(self->pages, pdf != NULL ? (guint)ps_pdf_get_n_pages(pdf) : 0);
  for (int page = 1; page <= (int)self->pages->len; page++)
    ps_pages_view_get_shown(self, page)->size = ps_pdf_get_page_size(pdf, page);
  queue_layout(self);
  ps_pages_view_turn_to(self, 1);
}

PsPdf *ps_pages_view_get_pdf(PsPagesView *self)
{
  g_return_val_if_fail(PS_IS_PAGES_VIEW(self), NULL);

  return self->pdf;
}

int ps_pages_view_get_page(PsPagesView *self)
{
  g_return_val_if_fail(PS_IS_PAGES_VIEW(self), 0);

  return MIN(self->page, (int)self->pages->len);
}

void ps_pages_view_turn_to(PsPagesView *self, int page)
{
  g_return_if_fail(PS_IS_PAGES_VIEW(self));

  ps_pages_view_scroll_to(self, &(PsSource){MIN(MAX(page, 1), (int)self->pages->len)});
}

void ps_pages_view_point_out(PsPagesView *self, const PsSource *place)
{
  g_return_if_fail(PS_IS_PAGES_VIEW(self) && place != NULL);

  self->mark = (PsSource){place->page <= (int)self->pages->len ? place->page : 0, place->box};
  if (self->mark.page > 0 && (ps_source_has_box(place) || place->page != self->page))
    ps_pages_view_scroll_to(self, &self->mark);
  ps_pages_view_queue_update(self);
}

double ps_pages_view_get_zoom(PsPagesView *self)
{
  const int page = ps_pages_view_get_page(self);

  if (self->zoom > 0 || page == 0)
    return self->zoom;
  return ps_pages_view_get_shown(self, page)->scale / PIXELS_A_POINT;
}

void ps_pages_view_set_zoom(PsPagesView *self, double zoom)
{
  g_return_if_fail(PS_IS_PAGES_VIEW(self));

  self->zoom = zoom > 0 ? CLAMP(zoom, zooms[0], zooms[G_N_ELEMENTS(zooms) - 1]) : 0;
  queue_layout(self);
}

void ps_pages_view_step_zoom(PsPagesView *self, int steps)
{
  const double now = ps_pages_view_get_zoom(self);
  gsize index = steps > 0 ? 0 : G_N_ELEMENTS(zooms) - 1;

  while (steps > 0 && index + 1 < G_N_ELEMENTS(zooms) && zooms[index] < now * 1.05)
    index++;
  while (steps < 0 && index > 0 && zooms[index] > now / 1.05)
    index--;
  ps_pages_view_set_zoom(self, zooms[index]);
}
