/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-color.h"
#include "spec/ps-role.h"
#include "spec/ps-value.h"

/* The items of a spec's lists. The panel owns their strings, values and pins. An unstated string
 * or value is NULL, and an unstated count or choice is 0. */

typedef struct {
  PsSource source;
  const char *unknown; /* members that this version does not know, as JSON */
} PsItem;

typedef struct {
  PsItem item;
  int number;
  PsRole role;
  const char *name;
  const char *rail; /* the name of a PsRail */
  const char *note;
  const char *also_name; /* what another table or a drawing makes of the pin */
  PsRole also_role;
  int also_page;
} PsPin;

/* A contact outside a connector's numbering, such as the power contact 15A. */
typedef struct {
  PsItem item;
  const char *label;
  const char *name;
  PsRole role;
  const char *rail;
  const char *connector; /* its name; NULL for the main one */
  const char *note;
} PsLetteredPin;

typedef enum {
  PS_CONNECTOR_UNSET,
  PS_CONNECTOR_SIGNAL,
  PS_CONNECTOR_LAMP,
  PS_CONNECTOR_LED,
  PS_CONNECTOR_TOUCH,
  PS_CONNECTOR_INTERNAL,
  PS_CONNECTOR_OTHER,
} PsConnectorKind;

typedef enum {
  PS_SIDE_UNSET,
  PS_SIDE_LEFT,
  PS_SIDE_RIGHT,
} PsSide;

/* The face of a flex tail that lies flat: the front is that of the picture. */
typedef enum {
  PS_FACE_UNSET,
  PS_FACE_FRONT,
  PS_FACE_BACK,
  PS_FACE_BOTH,
} PsFace;

typedef struct {
  PsItem item;
  const char *name;
  PsConnectorKind kind;
  PsSide pin_1;
  PsFace contact_side;
  int pin_count;
  PsValue *pitch;
  const char *maker;
  const char *part;
  const char *mate;
  const char *mate_contact;
  const char *note;
  const char *section;
  GArray *pins; /* PsPin; never NULL */
} PsConnector;

typedef struct {
  PsItem item;
  const char *name;
  PsValue *voltage;
  PsValue *current;
  PsValue *absolute;
} PsRail;

typedef struct {
  PsItem item;
  const char *symbol;
  const char *from; /* an event; either may be NULL while it is not known */
  const char *to;
  PsValue *time_ms;
  PsValue *time_frames;
  const char *note;
  const char *section;
} PsInterval;

typedef enum {
  PS_APPLIES_BOTH,
  PS_APPLIES_OPERATING,
  PS_APPLIES_STORAGE,
} PsApplies;

typedef struct {
  PsItem item;
  PsValue *temp;
  PsValue *humidity;
  PsApplies applies;
  const char *section;
} PsClimatePoint;

typedef enum {
  PS_TEST_UNSET,
  PS_TEST_OPERATING,
  PS_TEST_STORAGE,
  PS_TEST_SHOCK,
  PS_TEST_VIBRATION,
  PS_TEST_ESD,
  PS_TEST_OTHER,
} PsTestKind;

typedef struct {
  PsItem item;
  const char *name;
  PsTestKind kind;
  PsValue *temp;
  PsValue *humidity;
  PsValue *acceleration;
  PsValue *frequency;
  PsValue *pulse;
  PsValue *voltage;
  PsValue *duration;
  int cycles;
  const char *note;
  const char *section;
} PsTest;

typedef struct {
  PsItem item;
  const char *text;
  const char *section;
} PsPrecaution;

typedef struct {
  PsItem item;
  const char *version;
  const char *date;
  const char *change;
} PsRevision;

typedef struct {
  PsItem item;
  const char *label;
  const char *section;
  const char *note;
  const char *hex;
} PsFactoryEdid;

typedef struct {
  PsValue *total;
  PsValue *blank;
  PsValue *front;
  PsValue *sync;
  PsValue *back;
  PsValue *sync_back;
  PsPolarity polarity;
} PsFurtherAxis;

/* A mode beside that of the timing group, on the same basis. See ps_panel_dup_in_mode(). */
typedef struct {
  PsItem item;
  const char *name;
  int width;
  int height;
  PsSyncMode sync_mode;
  PsValue *refresh;
  PsValue *frame_period;
  PsValue *line_rate;
  PsValue *line_period;
  PsValue *clock;
  PsValue *clock_period;
  PsFurtherAxis h;
  PsFurtherAxis v;
  const char *note;
  const char *section;
} PsFurtherMode;

/* A mode that the user has tuned and kept. It is no limit, and never counts as the datasheet's. */
typedef struct {
  PsItem item;
  const char *name;
  const char *modeline;
  const char *host;
  const char *note;
} PsSavedMode;

typedef enum {
  PS_LIST_MODES,
  PS_LIST_RAILS,
  PS_LIST_SEQUENCE,
  PS_LIST_CONNECTORS,
  PS_LIST_LETTERED_PINS,
  PS_LIST_POINTS,
  PS_LIST_TESTS,
  PS_LIST_PRECAUTIONS,
  PS_LIST_REVISIONS,
  PS_LIST_EDIDS,
  PS_LIST_SAVED_MODES,
  PS_N_LISTS,
} PsListId;

extern const PsListType ps_lists[PS_N_LISTS];
extern const PsListType ps_pin_list;

/* The moments in a signal's life, in their order. */
typedef enum {
  PS_EDGE_RISING, /* starts to rise: 10 % */
  PS_EDGE_ON,     /* is up or valid: 90 % */
  PS_EDGE_OFF,    /* starts to fall, or ends */
  PS_EDGE_DOWN,   /* has fallen: 10 % */
  PS_EDGE_NEXT,   /* starts to rise again */
  PS_N_EDGES,
} PsEdge;

extern const char *const ps_edge_keys[PS_N_EDGES];

/* "supply.on": any signal's name, a dot and an edge. */
typedef struct {
  char signal[32]; /* in lower case */
  PsEdge edge;
} PsEvent;

gboolean ps_event_parse(const char *text, PsEvent *event, GError **error);

GArray *ps_items_new(const PsListType *type);
PsItem *ps_items_get(const GArray *items, guint index);

/* The pointer holds until the list next changes. */
PsItem *ps_items_append(GArray *items, const PsListType *type);

/* A view of a member of any kind but a list, valid as long as the item. */
PsValue ps_item_get(const PsItem *item, const PsField *member);
GArray *ps_item_get_list(const PsItem *item, const PsField *member);
const PsField *ps_list_find_member(const PsListType *type, const char *key);

/* The range of a quantity that may be NULL. */
PsRange ps_range_of(const PsValue *value);

/* Its temperature as x, and its humidity as y. */
PsPoint ps_climate_point_get(const PsClimatePoint *point);

const PsPin *ps_connector_find_pin(const PsConnector *connector, int number);

/* The stated count, else the highest pin's number. */
int ps_connector_count_pins(const PsConnector *connector);
const char *ps_connector_get_title(const PsConnector *connector);

/* "0.5 mm pitch, contacts on the back"; NULL where neither is stated. */
char *ps_connector_dup_contacts(const PsConnector *connector);

/* The contact as a pin with the number 0, valid as long as the contact. */
PsPin ps_lettered_pin_get_pin(const PsLetteredPin *lettered);
