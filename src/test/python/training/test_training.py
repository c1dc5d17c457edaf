import json
import re
from hashlib import sha256
from itertools import islice
from pathlib import Path

import numpy as np
import onnxruntime
import pytest
import torch
from taxabatch_training import batches, exported, labelled, reading, train, written
from taxabatch_training.generator import Generator
from taxabatch_training.mixture import Mixture
from taxabatch_training.rules import Rules
from taxabatch_training.tokens import ATTRIBUTES, CHAT_TEMPLATE, RESOURCES, Encoder, train_tokenizer

TESTS = Path(__file__).parents[2]
BUNDLED = RESOURCES / "models/bundled"
ARTICLES = TESTS.parents[2] / "shared"


@pytest.fixture(scope="module")
def examples():
    return list(islice(Mixture().examples(1), 5000))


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


def test_written_marks_become_clauses_with_their_subject():
    clauses = written.read("{cap} Cap [color red (a; b)], {>rim} rim [shape flat]; {>} [surface dry].\n\nSee Fig. 1.")
    assert [(c.subject, ["".join(piece.text for piece in phrase) for phrase in c.phrases]) for c in clauses] == [
        ("organism", ["cap red (a; b)", ", rim flat"]),
        ("cap", ["; dry."]),
        ("organism", ["see fig. 1."]),
    ]
    values = [piece for clause in clauses for phrase in clause.phrases for piece in phrase if piece.attribute]
    assert [(value.structure, value.part, value.attribute) for value in values] == [
        ("cap", "", "color"),
        ("cap", "rim", "shape"),
        ("cap", "", "surface"),
    ]


def test_a_stray_bracket_in_a_written_example_is_named():
    with pytest.raises(ValueError, match="character 5 of: cap .color red"):
        written.read("Cap [color red")


def test_every_word_of_a_key_can_be_copied(examples):
    for example in examples:
        read = f"{example.subject} {example.text} organism colonies on"
        assert all(word in read for value in example.values for key in value.path[:-1] for word in key.split())


def test_the_tagged_tokens_are_those_of_the_values(examples, tokenizer):
    def squeezed(text):
        return re.sub(r"[\W_]", "", text)

    encoder, agreeing = Encoder(tokenizer), 0
    for example in examples[:1000]:
        ids, tags = encoder.prompt(example)
        tagged = tokenizer.decode([token for token, tag in zip(ids, tags, strict=True) if tag])
        agreeing += squeezed(tagged) == squeezed("".join(example.text[v.start : v.end] for v in example.values))
    # A value may end inside a token, as in "3mmlong".
    assert agreeing > 990


def test_a_seed_gives_the_same_examples(examples):
    assert list(islice(Mixture().examples(1), 50)) == examples[:50]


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
            train.train(tmp_path / name, train.Run(stop, cool_down=0, compiled=False))
    whole, resumed = (torch.load(tmp_path / name / "checkpoint.pt")["model"] for name in ("whole", "resumed"))
    assert all(torch.equal(whole[name], resumed[name]) for name in whole)
    assert (tmp_path / "resumed/model/model.safetensors").exists()


def test_requests_are_worded_as_the_translator_words_them():
    rules = json.loads((TESTS / "resources/translate/copying-rules.json").read_text(encoding="utf-8"))
    assert rules["noSubject"] == reading.NO_SUBJECT
    assert rules["impliedBeforeMedium"] == reading.IMPLIED
    assert rules["longestSegment"] == reading.LONGEST
    for text, wanted in rules["requests"].items():
        segments = [reading.fold(text[start:end]) for start, end in reading.clauses(text)]
        assert [reading.request(reading.NO_SUBJECT, segment) for segment in segments] == wanted
    assert (BUNDLED / "chat_template.jinja").read_text(encoding="utf-8") == CHAT_TEMPLATE


def test_weights_read_back_from_the_export_give_its_logits():
    model = train.new_model()
    exported.load_weights(model, BUNDLED)
    ids = np.array([[0, 2, 700, 1500, 4000, 3]])
    session = onnxruntime.InferenceSession(BUNDLED / "model.onnx")
    inputs = {each.name: np.zeros((1, 3, 0, 32), np.float32) for each in session.get_inputs()}
    [logits] = session.run(["logits"], inputs | {"input_ids": ids, "attention_mask": np.ones_like(ids)})
    assert np.allclose(model(torch.from_numpy(ids)).logits[:, -1:].detach(), logits, atol=2e-3)


def test_offsets_become_clauses_and_are_refused_for_another_text(tmp_path):
    printed = "<p>\n<i>Cap</i>\n, red &amp; dry, rim ﬂat; wall thin.</p>"
    (tmp_path / "a.xml").write_text(printed, encoding="utf-8")
    digest = sha256(b"Cap, red & dry, rim flat; wall thin.").hexdigest()[:12]
    values = [["cap", "color 5-8, surface 11-14"], ["cap>rim", "shape 20-24"], ["cap>wall", "thickness 31-35"]]
    row = {"file": "a.xml", "start": 3, "end": len(printed) - 4, "sha256": digest, "held_out": False, "values": values}
    (tmp_path / "labels").write_text(json.dumps(row), encoding="utf-8")

    [paragraph] = labelled.read(tmp_path, tmp_path / "labels")
    first, second = labelled.clauses(paragraph)
    assert ["".join(piece.text for piece in phrase) for phrase in first.phrases] == ["cap", ", red & dry", ", rim flat"]
    assert (second.subject, second.phrases[0][1]) == ("cap", written.Piece("thin", "cap", "wall", "thickness"))
    assert labelled.features(paragraph)["cap"]["rim"] == {"shape": ["flat"]}

    row["start"] = 8
    (tmp_path / "labels").write_text(json.dumps(row), encoding="utf-8")
    with pytest.raises(ValueError, match="does not have the labelled text at 8"):
        labelled.read(tmp_path, tmp_path / "labels")


@pytest.mark.skipif(not ARTICLES.exists(), reason="The labelled articles are not in ../shared.")
def test_the_labels_fit_the_articles():
    for paragraph in labelled.read(ARTICLES):
        edges = [0, *(edge for value in paragraph.values for edge in (value.start, value.end)), len(paragraph.text)]
        assert edges == sorted(edges)
        assert all(value.path[-1] in ATTRIBUTES for value in paragraph.values)
