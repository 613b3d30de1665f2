/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Tables from rules. All the rules of a page make one fine mesh; what no rule parts is one room;
 * small closed rooms are cells; and cells that touch are a table. A frame around the page is a
 * large room, and so falls away. */

#include <math.h>

#include "import/ps-doc-table.h"

#define NEAR 3.0F /* points */
#define WIDEST_BREAK 20.0F
#define MOST_MESHES 1000000

typedef struct {
  GArray *xs; /* float */
  GArray *ys;
  int width; /* in meshes */
  int height;
  guint8 *wall_left; /* of each mesh */
  guint8 *wall_top;
  int *owner; /* the index of its room, then of its cell; -1 for none */
} Mesh;

typedef struct {
  int left; /* meshes; right and bottom are one past the last */
  int top;
  int right;
  int bottom;
  int count;
  int group;
} Room;

static int compare_rules(gconstpointer a, gconstpointer b)
{
  const PsPdfRule *first = a;
  const PsPdfRule *second = b;

  if (first->upright != second->upright)
    return first->upright ? 1 : -1;
  if (first->at != second->at)
    return first->at > second->at ? 1 : -1;
  return (first->from > second->from) - (first->from < second->from);
}

/* Moves rules that are nearly in line into it, and joins those that then meet. */
static void join_rules(GArray *rules)
{
  PsPdfRule *all = (PsPdfRule *)rules->data;
  guint count = 0;

  g_array_sort(rules, compare_rules);
  for (guint i = 1; i < rules->len; i++) {
    if (all[i].upright == all[i - 1].upright && all[i].at - all[i - 1].at <= NEAR)
      all[i].at = all[i - 1].at;
  }
  g_array_sort(rules, compare_rules);
  for (guint i = 0; i < rules->len; i++) {
    PsPdfRule *last = &all[MAX(count, 1) - 1];

    if (count > 0 && last->upright == all[i].upright && last->at == all[i].at &&
        all[i].from <= last->to + NEAR)
      last->to = MAX(last->to, all[i].to);
    else
      all[count++] = all[i];
  }
  g_array_set_size(rules, count);
}

static gboolean cross(const PsPdfRule *a, const PsPdfRule *b)
{
  const float near = NEAR + 1.5F;

  return a->upright != b->upright && a->at >= b->from - near && a->at <= b->to + near &&
         b->at >= a->from - near && b->at <= a->to + near;
}

static gboolean is_crossed(const GArray *rules, PsPdfRule rule)
{
  for (guint i = 0; i < rules->len; i++) {
    if (cross(&rule, &g_array_index(rules, PsPdfRule, i)))
      return TRUE;
  }
  return FALSE;
}

/* Something may cover a table's level rule in places. A gap that is meant has a wall at its end. */
static void close_breaks(GArray *rules)
{
  for (guint i = rules->len; i-- > 1;) {
    PsPdfRule *left = &g_array_index(rules, PsPdfRule, i - 1);
    const PsPdfRule *right = left + 1;

    if (right->upright || left->at != right->at || right->from - left->to > WIDEST_BREAK ||
        MIN(left->to - left->from, right->to - right->from) < WIDEST_BREAK ||
        is_crossed(rules, (PsPdfRule){FALSE, left->at, left->to, right->from}) ||
        !is_crossed(rules, *left) || !is_crossed(rules, *right))
      continue;
    left->to = right->to;
    g_array_remove_index(rules, i);
  }
}

/* Underlines and the strokes of letters meet nothing. */
static void drop_loose_rules(GArray *rules)
{
  for (guint i = rules->len; i > 0; i--) {
    const PsPdfRule *rule = &g_array_index(rules, PsPdfRule, i - 1);
    guint needed = rule->to - rule->from > 60 ? 1 : 2;

    for (guint j = 0; j < rules->len && needed > 0; j++)
      needed -= cross(rule, &g_array_index(rules, PsPdfRule, j));
    if (needed > 0)
      g_array_remove_index(rules, i - 1);
  }
}

/* Where rules that one `spine` crosses all end in line, a table has a side with no border. */
static void close_side(GArray *rules, guint count, PsPdfRule spine, gboolean far)
{
  PsPdfRule side = {spine.upright};
  guint ends = 0;

  for (guint i = 0; i < count; i++) {
    const PsPdfRule *rule = &g_array_index(rules, PsPdfRule, i);
    float end = far ? rule->to : rule->from;

    if (!cross(rule, &spine) || fabsf(end - spine.at) < 8)
      continue;
    if (ends == 0)
      side = (PsPdfRule){spine.upright, end, rule->at, rule->at};
    if (fabsf(end - side.at) <= NEAR) {
      side.to = rule->at;
      ends++;
    }
  }
  if (ends >= 3)
    g_array_append_val(rules, side);
}

static GArray *dup_table_rules(const PsDocPage *page)
{
  GArray *rules = g_array_copy(page->rules);

  join_rules(rules);
  /* The rules of plain text are exact. */
  if (page->number == 0)
    return rules;
  close_breaks(rules);
  drop_loose_rules(rules);
  for (guint i = 0, count = rules->len; i < count; i++) {
    close_side(rules, count, g_array_index(rules, PsPdfRule, i), FALSE);
    close_side(rules, count, g_array_index(rules, PsPdfRule, i), TRUE);
  }
  join_rules(rules);
  return rules;
}

static float get_edge(const GArray *edges, int index)
{
  return g_array_index(edges, float, index);
}

/* The last edge at or before `place`. */
static int find_edge(const GArray *edges, double place)
{
  int low = 0;

  for (int high = (int)edges->len - 1; high - low > 1;) {
    int middle = (low + high) / 2;

    *(get_edge(edges, middle) <= place ? &low : &high) = middle;
  }
  return low;
}

static GArray *dup_edges(const GArray *rules, gboolean upright)
{
  GArray *edges = g_array_new(FALSE, FALSE, sizeof(float));

  g_array_append_vals(edges, &(float){-1e7F}, 1);
  for (guint i = 0; i < rules->len; i++) {
    const PsPdfRule *rule = &g_array_index(rules, PsPdfRule, i);

    if ((gboolean)rule->upright == upright && rule->at > get_edge(edges, (int)edges->len - 1))
      g_array_append_val(edges, rule->at);
  }
  g_array_append_vals(edges, &(float){1e7F}, 1);
  return edges;
}

static void add_wall(Mesh *mesh, const PsPdfRule *rule)
{
  const GArray *along = rule->upright ? mesh->ys : mesh->xs;
  int line = find_edge(rule->upright ? mesh->xs : mesh->ys, rule->at);

  for (int i = find_edge(along, rule->from - NEAR * 2); i + 1 < (int)along->len; i++) {
    float from = get_edge(along, i);
    float to = get_edge(along, i + 1);

    if (from > rule->to + NEAR)
      break;
    if (MIN(to, rule->to + NEAR) - MAX(from, rule->from - NEAR) < (to - from) * 0.6F)
      continue;
    if (rule->upright)
      mesh->wall_left[i * mesh->width + line] = TRUE;
    else
      mesh->wall_top[line * mesh->width + i] = TRUE;
  }
}

static Room flood(Mesh *mesh, int start, int index)
{
  g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(int));
  Room room = {G_MAXINT, G_MAXINT};

  mesh->owner[start] = index;
  g_array_append_val(stack, start);
  while (stack->len > 0) {
    int at = g_array_index(stack, int, stack->len - 1);
    int x = at % mesh->width;
    int y = at / mesh->width;
    const int next[] = {at - 1, at + 1, at - mesh->width, at + mesh->width};
    const gboolean open[] = {
        x > 0 && !mesh->wall_left[at], x + 1 < mesh->width && !mesh->wall_left[at + 1],
        y > 0 && !mesh->wall_top[at], y + 1 < mesh->height && !mesh->wall_top[at + mesh->width]};

    g_array_set_size(stack, stack->len - 1);
    room = (Room){MIN(room.left, x), MIN(room.top, y), MAX(room.right, x + 1),
                  MAX(room.bottom, y + 1), room.count + 1};
    for (gsize i = 0; i < G_N_ELEMENTS(next); i++) {
      if (open[i] && mesh->owner[next[i]] < 0) {
        mesh->owner[next[i]] = index;
        g_array_append_val(stack, next[i]);
      }
    }
  }
  return room;
}

static PsPageBox get_box(const Mesh *mesh, const Room *room)
{
  return (PsPageBox){get_edge(mesh->xs, room->left), get_edge(mesh->ys, room->top),
                     get_edge(mesh->xs, room->right), get_edge(mesh->ys, room->bottom)};
}

static gboolean is_open_room(const Mesh *mesh, const Room *room, const PsDocPage *page)
{
  PsPageBox box = get_box(mesh, room);
  gboolean square = room->count == (room->right - room->left) * (room->bottom - room->top);
  double share = (box.right - box.left) / page->width;

  if (room->left == 0)
    return TRUE;
  return box.bottom - box.top > (square ? 200 : 60) && share > (square ? 0.7 : 0.55);
}

/* The largest rectangle of one room that starts at a mesh. */
static Room grow_cell(const Mesh *mesh, const int *rooms, int x, int y)
{
  int start = y * mesh->width + x;
  Room cell = {x, y, x + 1, y + 1};

  for (int at = start + 1; cell.right < mesh->width && rooms[at] == rooms[start] &&
                           mesh->owner[at] < 0 && !mesh->wall_left[at];
       at++)
    cell.right++;
  for (; cell.bottom < mesh->height; cell.bottom++) {
    for (int i = x; i < cell.right; i++) {
      int at = cell.bottom * mesh->width + i;

      if (rooms[at] != rooms[start] || mesh->wall_top[at] || (i > x && mesh->wall_left[at]))
        return cell;
    }
  }
  return cell;
}

static void set_owner(Mesh *mesh, const Room *cell, int owner)
{
  for (int y = cell->top; y < cell->bottom; y++) {
    for (int x = cell->left; x < cell->right; x++)
      mesh->owner[y * mesh->width + x] = owner;
  }
}

/* Returns Room, one for each cell, and leaves their indexes in the mesh. */
static GArray *find_cells(Mesh *mesh, const PsDocPage *page)
{
  int count = mesh->width * mesh->height;
  g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(gboolean));
  GArray *cells = g_array_new(FALSE, FALSE, sizeof(Room));
  g_autofree int *rooms = NULL;

  memset(mesh->owner, -1, count * sizeof(int));
  for (int at = 0; at < count; at++) {
    if (mesh->owner[at] < 0) {
      Room room = flood(mesh, at, (int)open->len);

      g_array_append_vals(open, &(gboolean){is_open_room(mesh, &room, page)}, 1);
    }
  }
  rooms = g_memdup2(mesh->owner, count * sizeof(int));
  memset(mesh->owner, -1, count * sizeof(int));
  for (int at = 0; at < count; at++) {
    if (mesh->owner[at] < 0 && !g_array_index(open, gboolean, rooms[at])) {
      Room cell = grow_cell(mesh, rooms, at % mesh->width, at / mesh->width);

      cell.group = (int)cells->len;
      set_owner(mesh, &cell, cell.group);
      g_array_append_val(cells, cell);
    }
  }
  return cells;
}

/* A tall cell with none beside it is the text between two tables, or a box around a drawing. */
static void drop_lone_cells(Mesh *mesh, const GArray *cells)
{
  for (guint i = 0; i < cells->len; i++) {
    const Room *cell = &g_array_index(cells, Room, i);
    const int *row = mesh->owner + cell->top * mesh->width;
    PsPageBox box = get_box(mesh, cell);

    if (box.bottom - box.top > 30 && row[cell->left - 1] < 0 &&
        (cell->right == mesh->width || row[cell->right] < 0))
      set_owner(mesh, cell, -1);
  }
}

static int find_group(GArray *cells, int index)
{
  Room *all = (Room *)cells->data;

  while (all[index].group != index)
    index = all[index].group = all[all[index].group].group;
  return index;
}

static void group_cells(const Mesh *mesh, GArray *cells)
{
  for (int at = mesh->width; at < mesh->width * mesh->height; at++) {
    const int others[] = {mesh->owner[at - 1], mesh->owner[at - mesh->width]};

    for (gsize i = 0; i < G_N_ELEMENTS(others) && mesh->owner[at] >= 0; i++) {
      if (others[i] >= 0) {
        int group = find_group(cells, others[i]);

        g_array_index(cells, Room, find_group(cells, mesh->owner[at])).group = group;
      }
    }
  }
}

static int find_owner(const Mesh *mesh, const PsDocWord *word)
{
  return mesh->owner[find_edge(mesh->ys, ps_page_box_middle_y(word->box)) * mesh->width +
                     find_edge(mesh->xs, ps_page_box_middle_x(word->box))];
}

static void make_tables(const Mesh *mesh, GArray *rooms, const PsDocPage *page, GPtrArray *tables,
                        GArray *outside)
{
  g_autoptr(GPtrArray) words = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  g_autofree GPtrArray **groups = g_new0(GPtrArray *, rooms->len + 1);
  g_autofree gboolean *kept = g_new0(gboolean, rooms->len + 1);

  for (guint i = 0; i < rooms->len; i++)
    g_ptr_array_add(words, g_array_new(FALSE, FALSE, sizeof(PsDocWord)));
  for (guint i = 0; i < page->words->len; i++) {
    const PsDocWord *word = &g_array_index(page->words, PsDocWord, i);
    int owner = find_owner(mesh, word);

    g_array_append_vals(owner < 0 ? outside : words->pdata[owner], word, 1);
  }
  for (guint i = 0; i < rooms->len; i++) {
    int group = find_group(rooms, (int)i);

    if (groups[group] == NULL)
      groups[group] = g_ptr_array_new_with_free_func((GDestroyNotify)ps_doc_cell_free);
    g_ptr_array_add(groups[group],
                    ps_doc_cell_new(page->number, get_box(mesh, &g_array_index(rooms, Room, i)),
                                    words->pdata[i]));
  }
  for (guint i = 0; i < rooms->len; i++) {
    PsDocTable *table;

    if (groups[i] == NULL)
      continue;
    ps_doc_adopt_header(groups[i], outside);
    ps_doc_cut_cells(groups[i]);
    table = ps_doc_table_new(groups[i], TRUE);
    kept[i] = table != NULL;
    if (table != NULL)
      g_ptr_array_add(tables, table);
  }
  for (guint i = 0; i < rooms->len; i++) {
    const GArray *lost = words->pdata[i];

    if (!kept[find_group(rooms, (int)i)])
      g_array_append_vals(outside, lost->data, lost->len);
  }
}

GArray *ps_doc_find_ruled_tables(const PsDocPage *page, GPtrArray *tables)
{
  g_autoptr(GArray) rules = dup_table_rules(page);
  g_autoptr(GArray) xs = dup_edges(rules, TRUE);
  g_autoptr(GArray) ys = dup_edges(rules, FALSE);
  g_autoptr(GArray) cells = NULL;
  GArray *outside = g_array_new(FALSE, FALSE, sizeof(PsDocWord));
  Mesh mesh = {xs, ys, (int)xs->len - 1, (int)ys->len - 1};
  gsize count = (gsize)mesh.width * mesh.height;

  if (count > MOST_MESHES)
    return g_array_append_vals(outside, page->words->data, page->words->len);
  mesh.wall_left = g_malloc0(count);
  mesh.wall_top = g_malloc0(count);
  mesh.owner = g_new(int, count);
  for (guint i = 0; i < rules->len; i++)
    add_wall(&mesh, &g_array_index(rules, PsPdfRule, i));
  cells = find_cells(&mesh, page);
  drop_lone_cells(&mesh, cells);
  group_cells(&mesh, cells);
  make_tables(&mesh, cells, page, tables, outside);
  g_free(mesh.wall_left);
  g_free(mesh.wall_top);
  g_free(mesh.owner);
  return outside;
}
