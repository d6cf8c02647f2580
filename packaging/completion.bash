# shellcheck shell=bash
# Completion for lcmqa. The build fills in each command and its options.

_lcmqa() {
    local -A options=(
        # @COMPLETIONS@
    )
    local word name command="" choices=""
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}

    # The shell splits --option=value into three words.
    [[ $current == = ]] && current=""
    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}

    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        for name in "${!options[@]}"; do
            if [[ "$name " == "${command:+$command }$word "* ]]; then
                command=${command:+$command }$word
                break
            fi
        done
    done
    local own="${command:+${options[$command]}} --db= --json --help"

    if [[ " $own" == *" $previous= "* ]]; then
        [[ $previous == --fixture ]] && choices="ftdi virtual"
    elif [[ $current == -* ]]; then
        choices=${own//=/}
    else
        for name in "${!options[@]}"; do
            if [[ $name == "${command:+$command }"* ]]; then
                name=${name#"${command:+$command }"}
                choices+=" ${name%% *}"
            fi
        done
    fi
    if [[ $previous == --module || $previous == test || $previous == judge ]] &&
        [[ $current != -* ]]; then
        # A part number may end in "#", and its start is enough.
        choices=$("${COMP_WORDS[0]}" modules 2>/dev/null | grep -oE '^[[:alnum:]-]*[0-9][[:alnum:]-]*')
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$current" | sort -u)
}
complete -o default -F _lcmqa lcmqa
