# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Bash completion for lcdctl.

_lcdctl() {
	local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
	local command='' choices='' place='--at --row --width --align' i

	for ((i = 1; i < COMP_CWORD; i++)); do
		case ${COMP_WORDS[i]} in
		-d | --device) i=$((i + 1)) ;;
		-*) ;;
		*) command=${command:-${COMP_WORDS[i]}} ;;
		esac
	done

	case $before:$command in
	-d:* | --device:*) choices=$(compgen -G '/dev/lcd[0-9]*') ;;
	--encoding:*) choices='utf-8 utf-16le utf-16be windows-1250 windows-1251
		windows-1252 latin1 shift-jis' ;;
	--protocol:*) choices='serial lcdproc pertelian' ;;
	--align:*) choices='left center right' ;;
	--height:*) choices='2 4' ;;
	=:mode) choices='on off' ;;
	*:) choices='--device --help --version help setup attach detach info print watch show
		clear cursor shift backlight contrast mode glyph status reset marquee bar big
		romtest run bridge' ;;
	*:setup) choices='--yes --dry-run --no-trial --enable-pages --afresh --remove
		i2c gpio 3wire mcp23008 mcp23017 rgb-plate grove waveshare st7032 virtual' ;;
	*:attach) choices='--saved i2c gpio 3wire mcp23008 grove waveshare st7032 virtual' ;;
	*:detach) choices=$(ls /sys/class/gpiolcd 2> /dev/null) ;;
	*:run) [[ $word == -* ]] && choices='--address' ;;
	*:info) choices='--json' ;;
	*:print) [[ $word == -* ]] && choices="$place --scroll --words --pages --loop --for --now
		--append --escapes --encoding --text" ;;
	*:watch) [[ $word == -* ]] && choices="$place --every --pages --timeout --check
		--encoding" ;;
	*:show) choices='--chip --follow' ;;
	*:cursor) choices='home up down left right off on underline blink both' ;;
	*:shift) choices='left right reset' ;;
	*:backlight) choices='on off flash red green blue yellow cyan magenta white' ;;
	*:mode) choices='display underline blink backlight right-to-left
		shift-on-write font-5x10 wrap scroll' ;;
	glyph:glyph) choices='--list 0 1 2 3 4 5 6 7' ;;
	*:glyph) [[ $word == -* ]] && choices='--name --rows --release --encoding' ;;
	*:reset) choices='--all' ;;
	*:marquee) choices="$place --delay --count --text --encoding" ;;
	*:clear) choices=$place ;;
	*:bar) choices="$place --for --now --print" ;;
	*:big) choices="$place --height --for --now --print --text" ;;
	*:bridge) choices='--link --protocol' ;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _lcdctl lcdctl
