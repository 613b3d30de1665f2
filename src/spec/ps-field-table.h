/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

/* Every field of a spec, declared once. Reading, saving, the overview, comparison, search, the
 * editor, the JSON Schema and the format's reference page all follow from these rows.
 *
 *   TEXT     (id, group, key, label)
 *   CHOICE   (id, group, key, label, choices)
 *   COUNT    (id, group, key, label, unit, least, most, better)
 *   QUANTITY (id, group, key, label, unit, least, most, better)
 *
 * A key, once released, stays, and its plausible range may only widen. A new key is also named in
 * ps-strays.c, since a user may have had a key of that name before we did. */

/* clang-format off */
#define PS_FIELD_TABLE(TEXT, CHOICE, COUNT, QUANTITY) \
  TEXT(MAKER, identity, maker, N_("Maker")) \
  TEXT(PRINTED_NAME, identity, printed_name, N_("Model name")) \
  TEXT(DESCRIPTION, identity, description, N_("Description")) \
  TEXT(HARDWARE, identity, hardware, N_("Hardware revision")) \
  TEXT(DOCUMENT_VERSION, identity, document_version, N_("Datasheet version")) \
  TEXT(DOCUMENT_DATE, identity, document_date, N_("Datasheet date")) \
  CHOICE(STATUS, identity, status, N_("Datasheet status"), status_choices) \
  TEXT(COMPLIANCE, identity, compliance, N_("Compliance")) \
  TEXT(SOURCE, identity, source, N_("Source of this spec")) \
  \
  QUANTITY(DIAGONAL, general, diagonal_mm, N_("Diagonal"), "mm", 2, 10000, NEITHER) \
  QUANTITY(TRADE_SIZE, general, trade_size_in, N_("Trade size"), "″", 0.1, 400, NEITHER) \
  CHOICE(SHAPE, general, shape, N_("Shape"), shape_choices) \
  COUNT(WIDTH_PX, general, width_px, N_("Pixels across"), "px", 1, 65535, MORE) \
  COUNT(HEIGHT_PX, general, height_px, N_("Pixels down"), "px", 1, 65535, MORE) \
  CHOICE(SUBPIXELS, general, subpixel_order, N_("Subpixel order"), subpixel_choices) \
  TEXT(PIXEL_LAYOUT, general, pixel_layout, N_("Pixel layout")) \
  TEXT(DISPLAY_MODE, general, display_mode, N_("Display mode")) \
  TEXT(COLORS, general, colors, N_("Colors")) \
  TEXT(SURFACE, general, surface, N_("Surface")) \
  TEXT(HARDNESS, general, hardness, N_("Surface hardness")) \
  QUANTITY(HAZE, general, haze_percent, N_("Haze"), "%", 0, 100, NEITHER) \
  QUANTITY(REFLECTANCE, general, reflectance_percent, N_("Reflectance"), "%", 0, 100, LESS) \
  QUANTITY(TOTAL_POWER, general, total_power_w, N_("Total power"), "W", 0, 5000, LESS) \
  \
  QUANTITY(LUMINANCE, optical, luminance_cd_m2, N_("Luminance"), "cd/m²", 0, 100000, MORE) \
  QUANTITY(CONTRAST, optical, contrast_ratio, N_("Contrast ratio"), ": 1", 1, 1e8, MORE) \
  QUANTITY(UNIFORMITY_5, optical, uniformity_5_ratio, N_("Uniformity, 5 points"), ": 1", 1, 10, LESS) \
  QUANTITY(UNIFORMITY_13, optical, uniformity_13_ratio, N_("Uniformity, 13 points"), ": 1", 1, 10, LESS) \
  QUANTITY(UNIFORMITY, optical, uniformity_percent, N_("Uniformity, dimmest over brightest"), "%", 1, 100, MORE) \
  QUANTITY(CROSSTALK, optical, crosstalk_percent, N_("Crosstalk"), "%", 0, 100, LESS) \
  QUANTITY(RISE_TIME, optical, rise_ms, N_("Rise time"), "ms", 0, 10000, LESS) \
  QUANTITY(FALL_TIME, optical, fall_ms, N_("Fall time"), "ms", 0, 10000, LESS) \
  QUANTITY(RESPONSE_TIME, optical, response_ms, N_("Rise plus fall time"), "ms", 0, 10000, LESS) \
  QUANTITY(GRAY_TO_GRAY, optical, gray_to_gray_ms, N_("Gray-to-gray time"), "ms", 0, 10000, LESS) \
  QUANTITY(VIEW_RIGHT, optical, view_right_deg, N_("Viewing angle, right"), "°", 0, 90, MORE) \
  QUANTITY(VIEW_UP, optical, view_up_deg, N_("Viewing angle, up"), "°", 0, 90, MORE) \
  QUANTITY(VIEW_LEFT, optical, view_left_deg, N_("Viewing angle, left"), "°", 0, 90, MORE) \
  QUANTITY(VIEW_DOWN, optical, view_down_deg, N_("Viewing angle, down"), "°", 0, 90, MORE) \
  \
  QUANTITY(RED_X, color, red_x, N_("Red x"), "", 0, 1, NEITHER) \
  QUANTITY(RED_Y, color, red_y, N_("Red y"), "", 0, 1, NEITHER) \
  QUANTITY(GREEN_X, color, green_x, N_("Green x"), "", 0, 1, NEITHER) \
  QUANTITY(GREEN_Y, color, green_y, N_("Green y"), "", 0, 1, NEITHER) \
  QUANTITY(BLUE_X, color, blue_x, N_("Blue x"), "", 0, 1, NEITHER) \
  QUANTITY(BLUE_Y, color, blue_y, N_("Blue y"), "", 0, 1, NEITHER) \
  QUANTITY(WHITE_X, color, white_x, N_("White x"), "", 0, 1, NEITHER) \
  QUANTITY(WHITE_Y, color, white_y, N_("White y"), "", 0, 1, NEITHER) \
  QUANTITY(NTSC, color, ntsc_percent, N_("NTSC area, as printed"), "%", 0, 200, MORE) \
  QUANTITY(GAMMA, color, gamma, N_("Gamma"), "", 0.5, 5, NEITHER) \
  \
  QUANTITY(WIDTH, mechanical, width_mm, N_("Module width"), "mm", 1, 10000, NEITHER) \
  QUANTITY(HEIGHT, mechanical, height_mm, N_("Module height"), "mm", 1, 10000, NEITHER) \
  QUANTITY(THICKNESS, mechanical, thickness_mm, N_("Thickness"), "mm", 0.01, 500, LESS) \
  QUANTITY(WEIGHT, mechanical, weight_g, N_("Weight"), "g", 0.01, 500000, LESS) \
  QUANTITY(ACTIVE_WIDTH, mechanical, active_width_mm, N_("Active width"), "mm", 1, 10000, NEITHER) \
  QUANTITY(ACTIVE_HEIGHT, mechanical, active_height_mm, N_("Active height"), "mm", 1, 10000, NEITHER) \
  QUANTITY(ACTIVE_LEFT, mechanical, active_left_mm, N_("Left edge to active area"), "mm", 0, 1000, NEITHER) \
  QUANTITY(ACTIVE_TOP, mechanical, active_top_mm, N_("Top edge to active area"), "mm", 0, 1000, NEITHER) \
  QUANTITY(PITCH_X, mechanical, pitch_x_mm, N_("Pixel pitch, across"), "mm", 0.001, 20, NEITHER) \
  QUANTITY(PITCH_Y, mechanical, pitch_y_mm, N_("Pixel pitch, down"), "mm", 0.001, 20, NEITHER) \
  QUANTITY(GLASS, mechanical, glass_thickness_mm, N_("Glass thickness"), "mm", 0.01, 50, NEITHER) \
  QUANTITY(SCREW_DEPTH, mechanical, screw_depth_mm, N_("Screw hole depth"), "mm", 0, 100, NEITHER) \
  QUANTITY(SCREW_POSITION, mechanical, screw_position_mm, N_("Screw hole center from front"), "mm", 0, 500, NEITHER) \
  QUANTITY(SCREW_TORQUE, mechanical, screw_torque_kgf_cm, N_("Screw torque"), "kgf·cm", 0, 500, NEITHER) \
  \
  QUANTITY(ABS_SUPPLY, absolute, supply_v, N_("Supply voltage, absolute"), "V", -100, 100, NEITHER) \
  QUANTITY(ABS_SIGNAL, absolute, signal_v, N_("Signal voltage, absolute"), "V", -100, 100, NEITHER) \
  QUANTITY(ABS_SIGNAL_OVER, absolute, signal_above_supply_v, N_("Signal above supply, absolute"), "V", 0, 100, NEITHER) \
  QUANTITY(ABS_LIGHT_CURRENT, absolute, backlight_current_ma, N_("Lamp or LED current, absolute"), "mA", 0, 50000, NEITHER) \
  CHOICE(ABS_LIGHT_CURRENT_OF, absolute, backlight_current_of, N_("Absolute current is that of"), current_choices) \
  QUANTITY(ABS_LIGHT_SUPPLY, absolute, backlight_supply_v, N_("LED supply, absolute"), "V", -100, 500, NEITHER) \
  QUANTITY(ABS_CONTROL, absolute, backlight_control_v, N_("Enable and PWM, absolute"), "V", -100, 500, NEITHER) \
  QUANTITY(ABS_IGNITION, absolute, ignition_v, N_("Ignition voltage, absolute"), "V rms", 0, 10000, NEITHER) \
  QUANTITY(ABS_TEMP, absolute, temp_c, N_("Temperature, absolute"), "°C", -100, 200, NEITHER) \
  QUANTITY(ABS_SHOCK, absolute, shock_g, N_("Shock, absolute"), "G", 0, 10000, MORE) \
  QUANTITY(ABS_VIBRATION, absolute, vibration_g, N_("Vibration, absolute"), "G", 0, 1000, MORE) \
  \
  QUANTITY(SUPPLY_VOLTAGE, supply, voltage_v, N_("Supply voltage"), "V", 0, 100, NEITHER) \
  QUANTITY(SUPPLY_CURRENT, supply, current_ma, N_("Supply current"), "mA", 0, 50000, LESS) \
  QUANTITY(SUPPLY_POWER, supply, power_w, N_("Logic power"), "W", 0, 500, LESS) \
  QUANTITY(INRUSH, supply, inrush_ma, N_("Inrush current"), "mA", 0, 100000, LESS) \
  QUANTITY(RIPPLE, supply, ripple_mv, N_("Allowed ripple"), "mV p-p", 0, 5000, MORE) \
  QUANTITY(NOISE, supply, noise_mv, N_("Allowed noise"), "mV p-p", 0, 5000, MORE) \
  QUANTITY(EDID_SUPPLY, supply, edid_voltage_v, N_("EDID supply voltage"), "V", 0, 20, NEITHER) \
  \
  CHOICE(LIGHT_KIND, backlight, kind, N_("Backlight"), backlight_choices) \
  QUANTITY(LIGHT_CURRENT, backlight, current_ma, N_("Lamp or LED current"), "mA", 0, 50000, NEITHER) \
  CHOICE(LIGHT_CURRENT_OF, backlight, current_of, N_("Current is that of"), current_choices) \
  QUANTITY(LIGHT_VOLTAGE, backlight, voltage_v, N_("Lamp or LED voltage"), "V", 0, 5000, NEITHER) \
  QUANTITY(LIGHT_POWER, backlight, power_w, N_("Backlight power"), "W", 0, 5000, LESS) \
  CHOICE(LIGHT_POWER_OF, backlight, power_of, N_("Power is that of"), power_choices) \
  COUNT(LIGHT_COUNT, backlight, count, N_("Lamps or LED strings"), "", 1, 10000, NEITHER) \
  QUANTITY(LAMP_FREQUENCY, backlight, lamp_frequency_khz, N_("Lamp frequency"), "kHz", 1, 1000, NEITHER) \
  QUANTITY(IGNITION_COLD, backlight, ignition_cold_v, N_("Ignition voltage, cold"), "V rms", 1, 10000, LESS) \
  QUANTITY(IGNITION_WARM, backlight, ignition_warm_v, N_("Ignition voltage, warm"), "V rms", 1, 10000, LESS) \
  QUANTITY(IGNITION_TIME, backlight, ignition_s, N_("Ignition time"), "s", 0, 60, NEITHER) \
  QUANTITY(LAMP_DIMMING, backlight, duty_dimming_below_ma, N_("Duty dimming needed below"), "mA", 0, 100, NEITHER) \
  QUANTITY(LAMP_ASYMMETRY, backlight, asymmetry_percent, N_("Inverter asymmetry"), "%", 0, 100, NEITHER) \
  QUANTITY(LED_FORWARD, backlight, led_forward_v, N_("Forward voltage of one LED"), "V", 0, 100, NEITHER) \
  QUANTITY(DRIVER_SUPPLY, backlight, supply_v, N_("LED supply"), "V", 0, 500, NEITHER) \
  QUANTITY(DRIVER_CURRENT, backlight, supply_current_ma, N_("LED driver current"), "mA", 0, 50000, LESS) \
  QUANTITY(PWM_FREQUENCY, backlight, pwm_frequency_hz, N_("PWM frequency"), "Hz", 1, 1e7, NEITHER) \
  QUANTITY(PWM_DUTY, backlight, pwm_duty_percent, N_("PWM duty"), "%", 0, 100, NEITHER) \
  QUANTITY(CONTROL_HIGH, backlight, control_high_v, N_("Enable and PWM, high level"), "V", 0, 50, NEITHER) \
  QUANTITY(PWM_HIGH, backlight, pwm_high_v, N_("PWM, high level of its own"), "V", 0, 50, NEITHER) \
  QUANTITY(CONTROL_LOW, backlight, control_low_v, N_("Enable and PWM, low level"), "V", -5, 50, NEITHER) \
  QUANTITY(LIGHT_LIFE, backlight, life_h, N_("Backlight life"), "h", 1, 1e7, MORE) \
  \
  CHOICE(INTERFACE, interface, kind, N_("Interface"), interface_choices) \
  COUNT(CHANNELS, interface, channels, N_("Channels"), "", 1, 16, NEITHER) \
  COUNT(LANES, interface, lanes, N_("Data lanes per channel"), "", 1, 64, NEITHER) \
  COUNT(BITS, interface, bits_per_color, N_("Bits per color"), "", 1, 16, MORE) \
  CHOICE(MAPPING, interface, mapping, N_("LVDS mapping"), mapping_choices) \
  TEXT(MAPPING_PIN, interface, mapping_pin, N_("Pin that chooses the mapping")) \
  CHOICE(MAPPING_LOW, interface, mapping_low, N_("Mapping with that pin low"), mapping_choices) \
  CHOICE(MAPPING_HIGH, interface, mapping_high, N_("Mapping with that pin high"), mapping_choices) \
  CHOICE(COMMAND_BUS, interface, command_bus, N_("Command bus"), bus_choices) \
  COUNT(BUS_BITS, interface, bus_bits, N_("Data bus width"), N_("bits"), 1, 64, NEITHER) \
  TEXT(DRIVER_IC, interface, driver_ic, N_("Driver IC")) \
  QUANTITY(LANE_RATE, interface, lane_rate_mbit_s, N_("Lane rate"), "Mbit/s", 1, 100000, NEITHER) \
  CHOICE(CLOCK_EDGE, interface, clock_edge, N_("Sampling edge"), edge_choices) \
  TEXT(RECEIVER, interface, receiver, N_("Receiver")) \
  QUANTITY(THRESHOLD_HIGH, interface, threshold_high_mv, N_("High threshold"), "mV", -5000, 5000, NEITHER) \
  QUANTITY(THRESHOLD_LOW, interface, threshold_low_mv, N_("Low threshold"), "mV", -5000, 5000, NEITHER) \
  QUANTITY(SWING, interface, differential_mv, N_("Differential voltage"), "mV", 0, 5000, NEITHER) \
  QUANTITY(COMMON_MODE, interface, common_mode_v, N_("Common-mode voltage"), "V", 0, 10, NEITHER) \
  QUANTITY(TERMINATION, interface, termination_ohm, N_("Termination"), "Ω", 1, 10000, NEITHER) \
  QUANTITY(SETUP_TIME, interface, setup_ns, N_("Data setup time"), "ns", 0, 1000, NEITHER) \
  QUANTITY(HOLD_TIME, interface, hold_ns, N_("Data hold time"), "ns", 0, 1000, NEITHER) \
  \
  CHOICE(SYNC_MODE, timing, sync_mode, N_("Synchronized by"), ps_sync_choices) \
  QUANTITY(REFRESH, timing, refresh_hz, N_("Frame rate"), "Hz", 0.1, 2000, NEITHER) \
  QUANTITY(FRAME_PERIOD, timing, frame_period_ms, N_("Frame period"), "ms", 0.5, 10000, NEITHER) \
  QUANTITY(LINE_RATE, timing, line_rate_khz, N_("Line rate"), "kHz", 0.1, 10000, NEITHER) \
  QUANTITY(LINE_PERIOD, timing, line_period_us, N_("Line period"), "µs", 0.1, 10000, NEITHER) \
  CHOICE(CLOCK_BASIS, timing, clock_basis, N_("Clock is given"), basis_choices) \
  QUANTITY(CLOCK, timing, clock_mhz, N_("Clock"), "MHz", 0.01, 20000, NEITHER) \
  QUANTITY(CLOCK_PERIOD, timing, clock_period_ns, N_("Clock period"), "ns", 0.05, 100000, NEITHER) \
  CHOICE(H_BASIS, timing, horizontal_basis, N_("Horizontal counts are given"), basis_choices) \
  QUANTITY(H_TOTAL, timing, h_total_clocks, N_("Horizontal total"), N_("clocks"), 1, 65535, NEITHER) \
  QUANTITY(H_ACTIVE, timing, h_active_clocks, N_("Horizontal active"), N_("clocks"), 1, 65535, NEITHER) \
  QUANTITY(H_BLANK, timing, h_blank_clocks, N_("Horizontal blanking"), N_("clocks"), 0, 65535, NEITHER) \
  QUANTITY(H_FRONT, timing, h_front_clocks, N_("Horizontal front porch"), N_("clocks"), 0, 65535, NEITHER) \
  QUANTITY(H_SYNC, timing, h_sync_clocks, N_("Horizontal sync"), N_("clocks"), 0, 65535, NEITHER) \
  QUANTITY(H_BACK, timing, h_back_clocks, N_("Horizontal back porch"), N_("clocks"), 0, 65535, NEITHER) \
  QUANTITY(H_SYNC_BACK, timing, h_sync_plus_back_clocks, N_("Horizontal sync plus back porch"), N_("clocks"), 0, 65535, NEITHER) \
  CHOICE(H_POLARITY, timing, hsync_polarity, N_("HSync polarity"), ps_polarity_choices) \
  QUANTITY(DSI_FRONT, timing, h_front_byte_clocks, N_("DSI front porch"), N_("byte clocks"), 0, 65535, NEITHER) \
  QUANTITY(DSI_SYNC, timing, h_sync_byte_clocks, N_("DSI sync"), N_("byte clocks"), 0, 65535, NEITHER) \
  QUANTITY(DSI_BACK, timing, h_back_byte_clocks, N_("DSI back porch"), N_("byte clocks"), 0, 65535, NEITHER) \
  QUANTITY(DSI_SYNC_BACK, timing, h_sync_plus_back_byte_clocks, N_("DSI sync plus back porch"), N_("byte clocks"), 0, 65535, NEITHER) \
  QUANTITY(V_TOTAL, timing, v_total_lines, N_("Vertical total"), N_("lines"), 1, 65535, NEITHER) \
  QUANTITY(V_ACTIVE, timing, v_active_lines, N_("Vertical active"), N_("lines"), 1, 65535, NEITHER) \
  QUANTITY(V_BLANK, timing, v_blank_lines, N_("Vertical blanking"), N_("lines"), 0, 65535, NEITHER) \
  QUANTITY(V_FRONT, timing, v_front_lines, N_("Vertical front porch"), N_("lines"), 0, 65535, NEITHER) \
  QUANTITY(V_SYNC, timing, v_sync_lines, N_("Vertical sync"), N_("lines"), 0, 65535, NEITHER) \
  QUANTITY(V_BACK, timing, v_back_lines, N_("Vertical back porch"), N_("lines"), 0, 65535, NEITHER) \
  QUANTITY(V_SYNC_BACK, timing, v_sync_plus_back_lines, N_("Vertical sync plus back porch"), N_("lines"), 0, 65535, NEITHER) \
  CHOICE(V_POLARITY, timing, vsync_polarity, N_("VSync polarity"), ps_polarity_choices) \
  CHOICE(DE_POLARITY, timing, de_polarity, N_("DE polarity"), ps_polarity_choices) \
  QUANTITY(END_CHECK, timing, end_frame_check_lines, N_("End-of-frame check"), N_("lines"), 0, 1e6, NEITHER) \
  QUANTITY(DE_CHECK, timing, de_check_lines, N_("DE check"), N_("lines"), 0, 1e6, NEITHER) \
  \
  QUANTITY(OPERATING_TEMP, environment, operating_temp_c, N_("Operating temperature"), "°C", -100, 200, WIDER) \
  QUANTITY(OPERATING_RH, environment, operating_rh_percent, N_("Operating humidity"), N_("% RH"), 0, 100, WIDER) \
  QUANTITY(STORAGE_TEMP, environment, storage_temp_c, N_("Storage temperature"), "°C", -100, 200, WIDER) \
  QUANTITY(STORAGE_RH, environment, storage_rh_percent, N_("Storage humidity"), N_("% RH"), 0, 100, WIDER) \
  QUANTITY(WET_BULB, environment, wet_bulb_c, N_("Wet-bulb temperature"), "°C", 0, 99, MORE) \
  QUANTITY(MTBF, environment, mtbf_h, N_("MTBF"), "h", 1, 1e9, MORE) \
  \
  TEXT(EDID_MAKER, edid, maker_code, N_("EDID maker code")) \
  COUNT(EDID_PRODUCT, edid, product_code, N_("EDID product code"), "", 0, 65535, NEITHER) \
  TEXT(EDID_NAME, edid, name, N_("EDID product name")) \
  COUNT(EDID_YEAR, edid, year, N_("EDID year"), "", 1990, 2245, NEITHER) \
  \
  QUANTITY(CARTON_LENGTH, packing, carton_length_mm, N_("Carton length"), "mm", 1, 10000, NEITHER) \
  QUANTITY(CARTON_WIDTH, packing, carton_width_mm, N_("Carton width"), "mm", 1, 10000, NEITHER) \
  QUANTITY(CARTON_HEIGHT, packing, carton_height_mm, N_("Carton height"), "mm", 1, 10000, NEITHER) \
  COUNT(CARTON_PANELS, packing, panels_per_carton, N_("Panels per carton"), "", 1, 100000, NEITHER) \
  QUANTITY(PALLET_LAYERS, packing, pallet_layers, N_("Layers on a pallet"), "", 1, 100, NEITHER) \
  TEXT(LABEL, packing, label, N_("Shipping label")) \
  \
  TEXT(DATASHEET_PATH, datasheet, path, N_("Datasheet file")) \
  TEXT(DATASHEET_SHA256, datasheet, sha256, N_("SHA-256 of the file"))
/* clang-format on */
