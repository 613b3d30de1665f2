# shellcheck shell=bash
# Bash completion for panelscope-cli. Commands, options and panels come from the program itself.

_panelscope_cli() {
  local program=$1 word=$2 previous=$3 command=${COMP_WORDS[1]} choices='' files=no

  case $COMP_CWORD:$command:$previous:$word in
    1:*) choices=$("$program" --help | sed -n 's/^  \([a-z]*\) .*/\1/p') ;;
    *:--library:*) mapfile -t COMPREPLY < <(compgen -d -- "$word"); return ;;
    *:-o:* | *:--output:*) files=yes ;;
    *:--edid-version:*) choices='1.3 1.4' ;;
    *:edid:--format:*) choices='bin hex c ihex' ;;
    *:timing:--format:*) choices='modeline dts drm fbmodes' ;;
    *:--format:*) choices='text csv markdown' ;;
    *:--mode:* | *:--clock:* | *:--refresh:* | *:--temp:* | *:--rh:* | *:--index:*) ;;
    *:--maker-code:* | *:--product-code:* | *:--name:*) ;;
    *:*:*:-*) choices=$("$program" "$command" --help | grep -o -- ' --[a-z-]*') ;;
    2:draw:*) choices='timing region lvds power envelope gamut pinout outline angles' ;;
    *)
      files=yes
      if [[ $previous == --against || ! $command =~ ^(inspect|import)$ ]]; then
        # compgen expands its word list, so only harmless characters of a name may reach it.
        choices=$("$program" list --json 2>/dev/null | sed 's/^{"model": "\([^"]*\)".*/\1/' |
          tr -c 'A-Za-z0-9._\n' '-')
      fi
      ;;
  esac

  mapfile -t COMPREPLY < <(
    compgen -W "$choices" -- "$word"
    [[ $files == no ]] || compgen -f -- "$word"
  )
}

complete -o filenames -F _panelscope_cli panelscope-cli
