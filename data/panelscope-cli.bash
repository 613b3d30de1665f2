# shellcheck shell=bash
# Bash completion for panelscope-cli. Commands, options, hosts and panels come from the program itself.

# The first value of each JSON line. compgen expands its word list, so only harmless characters may reach it.
_panelscope_cli_names() {
  sed 's/^{"[a-z]*": "\([^"]*\)".*/\1/' | tr -c 'A-Za-z0-9._\n' '-'
}

_panelscope_cli() {
  local program=$1 word=$2 previous=$3 command=${COMP_WORDS[1]} choices='' files=no mark=''

  case $COMP_CWORD:$command:$previous:$word in
    1:*) choices=$("$program" --help | sed -n 's/^  \([a-z]*\) .*/\1/p') ;;
    *:--library:*) mapfile -t COMPREPLY < <(compgen -d -- "$word"); return ;;
    *:-o:* | *:--output:*) files=yes ;;
    *:--edid-version:*) choices='1.3 1.4' ;;
    *:edid:--format:* | *:patch:--format:*) choices='bin hex c ihex' ;;
    *:timing:--format:*) choices='modeline dts drm fbmodes edp zephyr esp-idf stm32 rpi verilog' ;;
    *:--format:*) choices='text csv markdown' ;;
    *:--stage:*) choices='pages tables values sense' ;;
    *:--set:*)
      choices='maker_code= product_code= name= serial= serial_text= text= text2= text3= week= year= size_mm=
        size_cm= refresh_hz= line_khz= max_clock_mhz= variable_refresh_hz= range='
      compopt -o nospace +o filenames 2>/dev/null
      ;;
    # Bash keeps the @ of @FILE in the word.
    *:--mode:@* | *:--add-mode:@*) files=yes mark=@ ;;
    *:patch:--*-mode:* | *:--order-modes:*) ;;
    *:--mode:* | *:--clock:* | *:--refresh:* | *:--temp:* | *:--rh:* | *:--index:*) ;;
    *:--maker-code:* | *:--product-code:* | *:--name:*) ;;
    *:*:*:-*) choices=$("$program" "$command" --help | grep -o -- ' --[a-z-]*') ;;
    *:--host:* | *:hosts:*)
      files=yes
      choices=$("$program" hosts --json 2>/dev/null | _panelscope_cli_names)
      ;;
    2:draw:*) choices='timing region lvds power envelope gamut pinout outline angles' ;;
    *)
      files=yes
      if [[ $previous == --against || ! $command =~ ^(inspect|import|patch)$ ]]; then
        choices=$("$program" list --json 2>/dev/null | _panelscope_cli_names)
      fi
      ;;
  esac

  mapfile -t COMPREPLY < <(
    compgen -W "$choices" -- "$word"
    [[ $files == no ]] || compgen -f -P "$mark" -- "${word#"$mark"}"
  )
}

complete -o filenames -F _panelscope_cli panelscope-cli
