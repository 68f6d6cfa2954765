"""The Python module, as the wheel installs it with its extra `provers`."""

import sys
import tempfile
import unittest
from pathlib import Path

import tptp_bce

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
AXIOMS = "fof(rule,axiom,![X]: (rose(X) => thorny(X))). fof(gift,axiom,rose(a)). fof(sky,axiom,blue)."
THORNY = "fof(thorns,conjecture,thorny(a))."
RED = "fof(red,conjecture,red(a))."
# No pass reasons with equations.
EQUATIONS = "fof(one,axiom,a = b). fof(two,axiom,b = c). fof(goal,conjecture,f(a) = f(c))."


class Prove(unittest.TestCase):
    def test_a_theorem_comes_with_the_axioms_that_it_needs(self):
        answer = tptp_bce.prove(AXIOMS, THORNY, provers=[])
        self.assertEqual((answer.status, answer.conjecture), ("Theorem", "thorns"))
        self.assertEqual((answer.used, answer.prover), (["rule", "gift"], "tptp-bce"))

    def test_a_theorem_comes_with_the_evidence_that_is_asked_for(self):
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder) / "proof.p"
            answer = tptp_bce.prove(EQUATIONS, minimize=True, confirm=True, derivation=file)
            self.assertIn("$false", file.read_text())
        self.assertEqual(answer.used, ["one", "two"])
        self.assertNotIn(answer.confirmed_by, [None, answer.prover])

    def test_a_question_gets_several_answers(self):
        question = "fof(more,axiom,rose(b)). fof(which,question,?[X]: thorny(X))."
        self.assertCountEqual(tptp_bce.prove(AXIOMS, question, answers=3).answers, [["a"], ["b"]])

    def test_a_path_is_a_string_or_a_path_object(self):
        for path in (EXAMPLES / "family.p", str(EXAMPLES / "family.p")):
            self.assertEqual(tptp_bce.prove(path).status, "Theorem")

    def test_a_file_with_an_odd_name_goes_with_a_text(self):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "roses (1).ax"
            path.write_text(AXIOMS)
            self.assertEqual(tptp_bce.prove(str(path), THORNY).status, "Theorem")

    def test_each_conjecture_gets_its_answer(self):
        thorny, red = tptp_bce.prove_each(AXIOMS, THORNY, RED)
        self.assertEqual((thorny.status, red.status), ("Theorem", "CounterSatisfiable"))
        self.assertIn("~red(elem1)", red.model)

    def test_lemmas_are_proved_in_order(self):
        lemmas = "fof(a,lemma,p). fof(b,lemma,p | q). fof(c,axiom,r). fof(d,theorem,r)."
        answers = tptp_bce.prove_in_order(lemmas, provers=[])
        self.assertEqual([answer.status == "Theorem" for answer in answers], [False, True, True])
        self.assertEqual([answer.rests_on for answer in answers], [[], ["a"], []])

    def test_each_prover_of_the_extra_is_found(self):
        for prover in ("eprover-ho", "z3", "cvc5-py"):
            with self.subTest(prover):
                answer = tptp_bce.prove(EQUATIONS, provers=prover, timeout=60, jobs=1)
                self.assertEqual((answer.status, answer.used), ("Theorem", ["one", "two"]))

    def test_no_verdict_is_an_answer_with_a_warning(self):
        with self.assertWarnsRegex(UserWarning, "prover"):
            self.assertEqual(tptp_bce.prove(EQUATIONS, provers=[]).status, "GaveUp")


class Others(unittest.TestCase):
    def test_select_keeps_what_the_goal_is_linked_to(self):
        selection = tptp_bce.select(AXIOMS, THORNY, top=2, method="sine")
        self.assertIn("fof(rule,", selection)
        self.assertNotIn("sky", selection)

    def test_reduce_takes_passes_and_a_format(self):
        self.assertNotIn("blue", tptp_bce.reduce(AXIOMS + THORNY))
        self.assertIn("blue", tptp_bce.reduce(AXIOMS + THORNY, passes=[]))
        script = tptp_bce.reduce(EXAMPLES / "family.p", passes=["ppe", "bce"], format="smtlib")
        self.assertTrue(script.endswith("(check-sat)\n"))

    def test_bad_input_raises_with_its_cause_and_place(self):
        self.assertRaisesRegex(tptp_bce.Error, ":1:15: ", tptp_bce.reduce, "cnf(a,axiom,p q).")
        self.assertRaisesRegex(tptp_bce.Error, "absent.p", tptp_bce.prove, "absent.p")
        self.assertRaisesRegex(tptp_bce.Error, "cannot read", tptp_bce.reduce, "prove")
        self.assertRaises(TypeError, tptp_bce.prove)

    def test_the_program_is_that_of_this_environment(self):
        self.assertEqual(Path(tptp_bce.executable()), Path(sys.prefix) / "bin/tptp-bce")


if __name__ == "__main__":
    unittest.main()
