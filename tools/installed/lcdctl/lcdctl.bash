# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Bash completion for lcdctl, which knows its own commands and options.

_lcdctl() {
	mapfile -t COMPREPLY < <(lcdctl --complete "${COMP_WORDS[@]:1:COMP_CWORD}" 2> /dev/null)
}

complete -o default -F _lcdctl lcdctl
