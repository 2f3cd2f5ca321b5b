# Bash completion for scm2cpp. The options, stages and passes come from the program itself.

_scm2cpp_offer() {
  mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen "$@" -- "$current")
}

_scm2cpp() {
  local program=$1 current=$2 previous=$3
  # Bash makes a word of the "=" in --dump=STAGE.
  if [[ $current == = ]]; then
    current=
  elif [[ $previous == = ]]; then
    previous=${COMP_WORDS[COMP_CWORD - 2]}
  fi
  COMPREPLY=()
  case $previous in
    -I | -A | -L | --prepend-path | --append-path | --library-path) _scm2cpp_offer -d ;;
    -o | --output | --exe | --check | --depfile | --header) _scm2cpp_offer -f ;;
    -D | -l | --feature | --library | --cxxflag | --namespace) ;;
    --cxx) _scm2cpp_offer -c ;;
    --dump)
      _scm2cpp_offer -W "$("$program" --dump=? - 2>&1 | sed -n 's/.*the stages are //p' | tr -d ,)"
      ;;
    --disable-pass)
      _scm2cpp_offer -W "$("$program" --disable-pass=? - 2>&1 | sed -n 's/.*passes are //p' | tr -d ,)"
      ;;
    *)
      if [[ $current == -* ]]; then
        _scm2cpp_offer -W "-o -I -A -D -l -L -g -v -w -O0 -O2 -Werror
          $("$program" --help | grep -oE -e '--[a-z-]+' | sort -u)"
      elif [[ " ${COMP_WORDS[*]:0:COMP_CWORD} " == *" --run "* ]]; then
        _scm2cpp_offer -f
      else
        _scm2cpp_offer -d
        _scm2cpp_offer -f -X '!*.@(scm|ss|sps)'
      fi
      ;;
  esac
}

shopt -s extglob
complete -o filenames -F _scm2cpp scm2cpp
