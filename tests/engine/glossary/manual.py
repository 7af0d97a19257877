"""A small manual, made by rule, whose terms and locutions are known."""

from itertools import product

TERMS = [
    ("la boîte de dialogue", "dialog"),
    ("la barre d'état", "status bar"),
    ("le pare-feu", "firewall"),
    ("la feuille", "sheet"),
    ("le tableur", "spreadsheet program"),
    ("la barre latérale", "side bar"),
    ("le curseur", "cursor"),
    ("la macro", "macro"),
]
ACTIONS = [("ouvre", "opens"), ("ferme", "closes"), ("montre", "shows"), ("cache", "hides"), ("change", "changes")]
AGENTS = [("Paul", "Paul"), ("Elle", "She"), ("Il", "He"), ("On", "Someone")]
ENDINGS = [("", ""), (" aujourd'hui", " today"), (" ici", " here")]


def manual():
    pairs = []
    for n, (agent, action, term, ending) in enumerate(product(AGENTS, ACTIONS, TERMS, ENDINGS)):
        french, english = (f"ne {action[0]} jamais", f"never {action[1]}") if n % 7 == 0 else action
        thing = (term[0], f"the {term[1]}") if n % 5 < 2 else (f"chaque {term[0][3:]}", f"each {term[1]}")
        thing = (f"votre {term[0][3:]}", f"your {term[1]}") if n % 5 == 4 else thing
        pairs.append((f"{agent[0]} {french} {thing[0]}{ending[0]}.", f"{agent[1]} {english} {thing[1]}{ending[1]}."))
    return pairs
