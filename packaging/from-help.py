"""from-help.py PROGRAM TEMPLATE OUTPUT: fills a man page or a completion script from --help."""
import dataclasses
import os
import pathlib
import re
import subprocess
import sys

COMMON = ("--db", "--json", "--help")  # the templates describe these once


@dataclasses.dataclass
class Option:
    spelling: str  # "-o, --output=FILE"
    text: str

    def names(self) -> list[str]:
        return self.spelling.partition("=")[0].split(", ")


@dataclasses.dataclass
class Command:
    name: str
    arguments: str
    summary: str
    options: list[Option]


def read_help(program: str, *words: str) -> str:
    env = dict(os.environ, LC_ALL="C.UTF-8", LANGUAGE="en", ASAN_OPTIONS="detect_leaks=0")
    return subprocess.run([program, *words, "--help"], check=True, stdout=subprocess.PIPE,
                          encoding="utf-8", env=env).stdout


def parse_options(text: str) -> list[Option]:
    found = re.findall(r"^  ((?:-\S, )?--\S+(?: \S+)*)  +(\S.*)$", text, re.M)
    return [Option(*pair) for pair in found if "--help" not in pair[0]]


def parse_commands(program: str, text: str) -> list[Command]:
    commands = []
    for name, summary in re.findall(r"^  (\w\S*(?: \S+)?)  +(\S.*)$", text, re.M):
        own = read_help(program, *name.split())
        arguments = own.splitlines()[1].partition(f"] {name}")[2].strip()
        options = [option for option in parse_options(own) if option.names()[-1] not in COMMON]
        commands.append(Command(name, arguments, summary, options))
    return commands


def roff(text: str) -> str:
    text = text.replace("\\", r"\e").replace("-", r"\-").replace('"', r"\(dq")
    return r"\&" + re.sub(r"[^ -~]", lambda match: rf"\[u{ord(match[0]):04X}]", text)


def man_options(options: list[Option]) -> str:
    return "\n".join(f".TP\n\\fB{roff(o.spelling)}\\fR\n{roff(o.text)}" for o in options)


def man_command(command: Command) -> str:
    heading = roff(f"lcmqa {command.name} {command.arguments}".strip())
    return f'.SS "{heading}"\n{roff(command.summary)}\n{man_options(command.options)}'.strip()


def completion_entry(command: Command) -> str:
    """An option that takes a value ends in "="."""
    words = [name + ("=" if "=" in option.spelling else "")
             for option in command.options for name in option.names()]
    return f'        ["{command.name}"]="{" ".join(words)}"'


def main(program: str, template: str, output: str) -> None:
    program = os.path.abspath(program)
    overview = read_help(program)
    commands = parse_commands(program, overview)
    text = pathlib.Path(template).read_text("utf-8")
    for mark, filling in {
        "@OPTIONS@": man_options(parse_options(overview)),
        "@COMMANDS@": "\n".join(map(man_command, commands)),
        "        # @COMPLETIONS@": "\n".join(map(completion_entry, commands)),
    }.items():
        if mark in text and not filling:
            sys.exit(f"{program} --help gives nothing for {mark.strip()}")
        text = text.replace(mark, filling)
    pathlib.Path(output).write_text(text, "utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
