"""The peer of automata.rs: for each line of input, prints the size of the minimal DFA."""

import sys

from automata.base import config
from automata.fa.dfa import DFA
from automata.fa.nfa import NFA

# The library's own settings for speed.
config.should_validate_automata = False
config.allow_mutable_automata = True

last = int(sys.argv[1])
moves = {state: {"a": {state + 1}, "b": {state + 1}} for state in range(1, last)}
moves[0] = {"a": {0, 1}, "b": {0}}
moves[last] = {}
nfa = NFA(
    states=set(moves),
    input_symbols={"a", "b"},
    transitions=moves,
    initial_state=0,
    final_states={last},
)

for _ in sys.stdin:
    print(len(DFA.from_nfa(nfa, minify=True).states), flush=True)
