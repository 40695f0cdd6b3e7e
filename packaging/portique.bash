# Completion for bash, and for zsh after bashcompinit. Options and names come from the program's own help.

_portique() {
  local program=${COMP_WORDS[0]} command=${COMP_WORDS[1]} word=${COMP_WORDS[COMP_CWORD]}
  local before=${COMP_WORDS[COMP_CWORD - 1]} words="" endings="" file
  local models="yaml|yml|json|s2k|3dd|dxf"
  _portique_names() { "$program" "$@" 2>/dev/null | sed -n 's/^  \([A-Za-z][A-Za-z0-9_-]*\)  *.*/\1/p'; }

  if ((COMP_CWORD == 1)); then
    words="$("$program" --help | sed -n 's/^  portique \([a-z-]*\).*/\1/p') --help"
  elif [[ $word == -* ]]; then
    words="$("$program" "$command" --help 2>/dev/null | grep -E '^  -' | grep -oE -- '--[a-z-]+') --help"
  else
    case "$before:$command:$COMP_CWORD" in
      --lang:*) words="en fr" ;;
      --solver:*) words="auto panels cholmod mumps eigen" ;;
      --unit:*) words="m cm mm ft in" ;;
      --table:*) words="displacements reactions member_forces member_envelopes modes storeys checks warnings" ;;
      *:show:3) words="reactions displacements member modes storeys failures checks assumptions quantities" ;;
      --stations:* | --threads:* | --memory:* | --result:*) ;;
      -o:run:* | --output:run:*) endings="/" ;;
      -o:report:* | --output:report:*) endings="html" ;;
      --json:*) endings="json" ;;
      *:calc:2 | *:new:2) words=$(_portique_names "$command") ;;
      *:calc:*) words=$(_portique_names calc "${COMP_WORDS[2]}" --help | sed '1d; s/$/=/') && compopt -o nospace 2>/dev/null ;;
      *:report:* | *:show:*) endings="h5" ;;
      *:convert:*) endings="$models|h5|tcl|py|xlsx|csv|vtu|vtk" ;;
      *) endings=$models ;;
    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word" | sort -u)
  [[ -n $endings ]] || return 0
  compopt -o filenames 2>/dev/null
  while IFS= read -r file; do
    [[ -d $file || ${file,,} =~ \.($endings)$ ]] && COMPREPLY+=("$file")
  done < <(compgen -f -- "$word")
  return 0
}
complete -F _portique portique
