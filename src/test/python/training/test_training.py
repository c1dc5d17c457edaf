import json
import re

import pytest
import torch
from taxabatch_training import batches, train
from taxabatch_training.generator import Generator
from taxabatch_training.rules import Rules
from taxabatch_training.tokens import ATTRIBUTES, Encoder, train_tokenizer


@pytest.fixture(scope="module")
def examples():
    generator = Generator(Rules.bundled(), 1)
    return [generator.example() for _ in range(5000)]


@pytest.fixture(scope="module")
def tokenizer(examples):
    return train_tokenizer(example.text for example in examples)


def test_marks_become_labels():
    rules = Rules(
        "previous-subject = cap\n"
        "term = [$: red]\n"
        "segment = <term color>; [part: [shape: a [color: b]] [name: rim]]. "
        "[top: [name: gut] [mute: <term odor>]] \\[1\\]"
    )
    example = Generator(rules, 0).example()
    assert example.text == "red; a b rim. gut red [1]"
    assert [(value.path, example.text[value.start : value.end]) for value in example.values] == [
        (("cap", "color"), "red"),
        (("cap", "rim", "shape"), "a b"),
    ]


def test_a_broken_rule_is_named():
    with pytest.raises(ValueError, match="rule odd"):
        Rules("odd = {a|b")["odd"]


def test_every_rule_that_is_used_exists():
    rules = Rules.bundled()
    used = {name for _, body in rules.sources.values() for name in re.findall(r"(?<!\\)<([\w-]+)", body)}
    assert used - set(rules.sources) == set()


def test_a_seed_gives_the_same_examples(examples):
    assert Generator(Rules.bundled(), 1).example() == examples[0]


def test_labels_advance_through_the_text_and_use_every_attribute(examples):
    for example in examples:
        offsets = [offset for value in example.values for offset in (value.start, value.end)]
        assert offsets == sorted(offsets)
    assert {value.path[-1] for example in examples for value in example.values} == set(ATTRIBUTES)


def test_an_answer_is_the_json_of_the_labels(examples, tokenizer):
    def flat(pairs, path):
        for key, below in pairs:
            if isinstance(below[0], str):
                yield (*path, key), below[0].strip()
            else:
                yield from flat(below, (*path, key.strip()))

    encoder = Encoder(tokenizer)
    for example in examples[:1000]:
        written = json.loads(tokenizer.decode(encoder.answer(example)), object_pairs_hook=list)
        assert list(flat(written, ())) == [(v.path, example.text[v.start : v.end]) for v in example.values]


def test_a_resumed_run_ends_with_the_weights_of_an_undisturbed_one(tmp_path, tokenizer, monkeypatch):
    monkeypatch.setattr(batches, "ROWS", 1)
    for name, stops in (("whole", [2]), ("resumed", [1, 2])):
        (tmp_path / name).mkdir()
        tokenizer.save(str(tmp_path / name / "tokenizer.json"))
        for stop in stops:
            train.train(tmp_path / name, stop, cool_down=0, compiled=False)
    whole, resumed = (torch.load(tmp_path / name / "checkpoint.pt")["model"] for name in ("whole", "resumed"))
    assert all(torch.equal(whole[name], resumed[name]) for name in whole)
    assert (tmp_path / "resumed/model/model.safetensors").exists()
