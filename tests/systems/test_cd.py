import binascii
import io
import itertools
import re
import wave
from fractions import Fraction
from math import floor

import numpy as np
import pytest

from eccsym import InputError, TooLargeError
from eccsym.systems import cd
from eccsym.systems.cd import efm
from eccsym.systems.cd.efm_table import WORDS

FILLS = ["noise", "zeros", "ones", "random bytes", "false sync"]
SYNC = "100000000001000000000010"
BYTE = {word: byte for byte, word in enumerate(cd.EFM)}
INVERTED = {12, 13, 14, 15, 28, 29, 30, 31}
# ECMA-130, figure C.4: the 16-bit word, of the twelve in a frame, that each pair of output bytes belongs to.
FIGURE_C4 = {0: 0, 2: 4, 4: 8, 6: 1, 8: 5, 10: 9, 16: 2, 18: 6, 20: 10, 22: 3, 24: 7, 26: 11}


def noise(rows, seed=0):
    return np.random.default_rng(seed).integers(-(2**15), 2**15, (rows, 2), dtype=np.int16)


SOUND = noise(6 * 150)
DISC = cd.encode(SOUND)
FRAMES = len(DISC) // 588


def text(bits):
    return (bits + 48).tobytes().decode()


def bytes_of(stream):
    return [
        [BYTE[stream[start + 44 + 17 * j :][:14]] ^ 255 * (j in INVERTED) for j in range(32)]
        for start in range(0, len(stream), 588)
    ]


def value_at(word, power):
    """Horner's rule at α^power, by shifts."""
    value = 0
    for byte in word:
        for _ in range(power):
            value = value << 1 ^ 0x11D * (value >> 7)
        value ^= byte
    return value


def with_inner_word(disc, t, word):
    """The disc with these 32 bytes written where inner word t lies."""
    disc = disc.copy()
    for j, byte in enumerate(word):
        start = 588 * (t + (j % 2 == 0)) + 44 + 17 * j
        disc[start : start + 14] = list(map(int, cd.EFM[byte ^ 255 * (j in INVERTED)]))
    return disc


def with_impostor(disc, t, *, mended, seed):
    """Inner word t becomes a random codeword, or one byte away from one, so that the inner decoder accepts it."""
    rng = np.random.default_rng(seed)
    word = cd.C1.encode(rng.integers(0, 256, 28)).to_list()
    word[rng.integers(32)] ^= 0x35 * mended
    return with_inner_word(disc, t, word)


def is_exact(played, sound=SOUND):
    return np.array_equal(played.samples, sound) and not played.concealed.any()


def is_honest(played, sound=SOUND):
    return played.samples.shape == sound.shape and ((played.samples == sound) | played.concealed).all()


def test_every_byte_lies_where_the_standard_puts_it():
    frames = bytes_of(text(DISC))
    for group, (first, word), low in itertools.product(range(150), FIGURE_C4.items(), (0, 1)):
        j = first + low
        delay = 4 * j + 2 * (j < 12) + (j % 2 == 0)
        assert frames[group + delay][j] == int(SOUND[6 * group + word // 2, word % 2]) >> 8 * (1 - low) & 255
    inner = [[frames[t + (j % 2 == 0)][j] for j in range(32)] for t in range(FRAMES - 1)]
    outer = [[inner[i + 4 * j][j] for j in range(28)] for i in range(len(inner) - 108)]
    assert not any(value_at(word, power) for word in inner + outer for power in range(4))


@pytest.mark.parametrize("sound", [noise(3000), np.zeros((600, 2), int), np.full((600, 2), 0x3030), cd.chime()])
def test_the_channel_bits_keep_every_rule(sound):
    stream = text(cd.encode(sound))
    assert {len(run) for run in stream.split("1")[1:-1]} <= set(range(2, 11))
    assert [m.start() for m in re.finditer(f"(?={SYNC})", stream)] == list(range(0, len(stream), 588))


def test_each_choice_of_merging_bits_is_the_best_by_brute_force():
    stream = text(DISC[: 588 * 12])
    signal = np.where(np.cumsum(DISC[: 588 * 12]) % 2, 1, -1)
    for start in (588 * frame + 24 + 17 * j for frame in range(11) for j in range(34)):
        end, sums = start + (27 if start % 588 == 585 else 17), {}
        for merging in map("".join, itertools.product("01", repeat=3)):
            trial = stream[:start] + merging + stream[start + 3 : end]
            false_sync = any(m.start() % 588 for m in re.finditer(f"(?={SYNC[:-1]})", trial))
            if not false_sync and not re.search("11|101|0{11}", trial):
                levels = signal[start - 1] * (-1) ** np.cumsum(list(map(int, trial[start:])))
                sums[merging] = abs(signal[:start].sum() + levels.sum()), merging == "000"
        assert sums[stream[start : start + 3]] == min(sums.values())


def test_some_merging_bits_always_fit():
    tails, waiting = set(), [efm.AFTER_SYNC]
    while waiting:
        if (tail := waiting.pop()) not in tails:
            tails.add(tail)
            for symbol in range(len(WORDS)):
                assert efm.allowed(tail, symbol)
                waiting += [option.tail for option in efm.allowed(tail, symbol)]
    assert len(tails) > 9


def test_the_real_disc(public_data):
    stream = (public_data / "cd_frames.txt").read_text()
    played = cd.decode(stream)
    assert (played.inner_syndromes.shape, played.outer_syndromes.shape) == ((119, 4), (11, 4))
    assert not played.inner_syndromes.any() and not played.outer_syndromes.any()
    assert played.synced.all() and not played.flagged.any() and not played.concealed.any()
    assert len(played.timestamps) == 1
    # Parity cannot see the order of the samples, but music is smooth only in the right one.
    samples = played.samples.astype(int)
    assert (np.abs(np.diff(samples, axis=0)).mean(axis=0) < 0.4 * samples.std(axis=0)).all()
    # Our encoder, given those samples, writes the same bytes of the outer words that they fill.
    real, ours = bytes_of("".join(stream.split())), bytes_of(text(cd.encode(played.samples)))
    places = [(i + 4 * j + (j % 2 == 0), j) for i in range(2, 9) for j in range(28)]
    assert [ours[t][j] for t, j in places] == [real[t][j] for t, j in places]
    for start in range(0, 106, 7):
        assert is_exact(cd.decode(cd.scratch(stream, start=start, frames=15)), played.samples)


def test_the_control_bytes_spell_the_time():
    played = cd.decode(cd.encode(np.zeros((6 * 98 * 76, 2), np.int16)))
    assert played.control[[0, 1, 98, 99]].tolist() == [256, 257, 256, 257]
    q = np.packbits(played.control[98 * 76 + 2 : 98 * 77] // 64).tobytes()
    assert q[:10].hex(" ") == "01 01 01 00 01 01 00 00 03 01"
    assert binascii.crc_hqx(q[:10], 0) ^ 0xFFFF == int.from_bytes(q[10:])
    assert played.timestamps[76] == (98 * 76, 1, 0, 1, 1)
    scratched = cd.decode(cd.scratch(DISC, start=20, frames=15, fill="random bytes"))
    assert [stamp.frame for stamp in scratched.timestamps] == [98]


def every_start(frames, step):
    return sorted({*range(0, FRAMES - frames, step), FRAMES - frames})


@pytest.mark.parametrize("step", [13, pytest.param(1, marks=pytest.mark.slow)])
@pytest.mark.parametrize("fill", FILLS)
def test_any_fifteen_frames_are_repaired(fill, step):
    for start in every_start(15, step):
        assert is_exact(cd.decode(cd.scratch(DISC, start=start, frames=15, fill=fill, seed=start))), start


@pytest.mark.parametrize("step", [13, pytest.param(1, marks=pytest.mark.slow)])
def test_so_they_are_when_the_inner_decoder_miscorrects(step):
    for start in every_start(15, step):
        disc = cd.scratch(DISC, start=start, frames=15, fill="random bytes", seed=start)
        for t in {start + start % 14, start + start * 5 % 14}:
            disc = with_impostor(disc, t, mended=True, seed=start + t)
        played = cd.decode(disc)
        assert not played.flagged[start + start % 14] and is_exact(played), start


@pytest.mark.parametrize("step", [13, pytest.param(1, marks=pytest.mark.slow)])
def test_so_they_are_when_they_hold_other_music(step):
    other = cd.encode(noise(6 * 300, seed=1))[588 * 120 :]
    for start in every_start(15, step):
        disc = DISC.copy()
        disc[588 * start : 588 * (start + 15)] = other[: 588 * 15]
        played = cd.decode(disc)
        # At either end of the disc, one edge of the splice is missing, and its place is ambiguous.
        assert is_exact(played) if 0 < start < FRAMES - 15 else is_honest(played), start


def test_a_forgery_that_two_discs_could_have_made_is_marked():
    twin = SOUND.copy()
    twin[6 * 70, 0] ^= 0x100  # byte 0 of outer word 72
    frames = bytes_of(text(cd.encode(twin)))
    disc = with_inner_word(DISC, 72, [frames[72 + (j % 2 == 0)][j] for j in range(32)])
    played = cd.decode(disc)
    assert is_honest(played) and played.concealed[6 * 70, 0]


@pytest.mark.parametrize("cases", [150, pytest.param(1500, marks=pytest.mark.slow)])
def test_no_wrong_sample_goes_unmarked(cases):
    rng, guessed = np.random.default_rng(cases), 0
    for case in range(cases):
        frames = int(rng.choice([16, 17, 18, 20, 24, 33, 50, 90]))
        start, fill = int(rng.integers(FRAMES - frames + 1)), [*FILLS, "silence"][case % 6]
        disc = cd.scratch(DISC, start=start, frames=frames, fill=fill, seed=case)
        for t in rng.integers(start, start + frames - 1, case // 6 % 4).tolist():
            disc = with_impostor(disc, t, mended=bool(rng.integers(2)), seed=case + t)
        played = cd.decode(cd.dust(disc, flips=int(rng.choice([0, 0, 20, 200])), seed=case))
        assert is_honest(played), (case, start, frames, fill)
        guessed += played.concealed.any()
    assert guessed > 0.9 * cases


@pytest.mark.parametrize("frames", [16, 20, 49, 50])
def test_a_long_scratch_marks_just_the_samples_that_it_must(frames):
    sound = noise(6 * 400)
    played = cd.decode(cd.scratch(cd.encode(sound), start=200, frames=frames))
    wanted = np.zeros(sound.shape, bool)
    for i in range(402):
        hit = [j for j in range(28) if 199 <= i + 4 * j < 200 + frames]
        for j in hit if len(hit) > 4 else ():
            if (word := FIGURE_C4.get(j - j % 2)) is not None:
                wanted[6 * (i - 2 * (j < 12)) + word // 2, word % 2] = True
    assert np.array_equal(played.concealed, wanted) and is_honest(played, sound)
    assert (wanted[1:] & wanted[:-1]).any() == (frames > 49)
    for time, side in np.argwhere(wanted):
        known = np.flatnonzero(~wanted[:, side])
        left, right = int(known[known < time][-1]), int(known[known > time][0])
        a, b = int(sound[left, side]), int(sound[right, side])
        line = a + Fraction((b - a) * (int(time) - left), right - left)
        assert played.samples[time, side] == floor(line + Fraction(1, 2))


LEVELS = np.cumsum(DISC) % 2


@pytest.mark.parametrize(
    ("bits", "cause"),
    [
        (LEVELS, "levels of the signal"),
        (1 - LEVELS, "levels of the signal"),
        ("".join(map(str, LEVELS[301:])), "levels of the signal"),
        (np.cumsum(cd.dust(DISC, flips=60)) % 2 == 1, "levels of the signal"),
        (1 - DISC, "invert them"),
        (DISC[::-1], "backwards"),
        (np.repeat(DISC, 2), "can be found"),
        (np.random.default_rng(0).integers(2, size=len(DISC)), "can be found"),
        ((SYNC + "0" * 564) * 120, "can be read"),
    ],
    ids=range(9),
)
def test_bits_in_which_no_frame_can_be_read_are_refused(bits, cause):
    with pytest.raises(InputError, match=cause):
        cd.decode(bits)


@pytest.mark.parametrize("levels", [LEVELS, 1 - LEVELS], ids=["low first", "high first"])
def test_the_advice_on_levels_gives_the_sound(levels):
    assert is_exact(cd.decode(np.diff(levels, prepend=0) != 0))


def test_a_disc_with_dust_in_every_word_is_still_played():
    played = cd.decode(cd.dust(DISC, flips=len(DISC) // 20))
    assert played.flagged.all() and played.concealed.all()
    assert played.samples.shape == SOUND.shape and not played.samples.any()


def test_dust_is_corrected_and_then_concealed():
    assert is_exact(cd.decode(cd.dust(DISC, flips=60)))
    played = cd.decode(cd.dust(DISC, flips=400))
    assert is_honest(played) and 0 < played.concealed.mean() < 0.8


def test_the_inner_decoder_mends_one_byte_and_flags_two_or_three():
    frames = bytes_of(text(DISC))
    for wrong in ([5], [31], [0, 9], [3, 4, 30]):
        word = [frames[50 + (j % 2 == 0)][j] ^ 77 * (j in wrong) for j in range(32)]
        played = cd.decode(with_inner_word(DISC, 50, word))
        assert np.flatnonzero(played.flagged).tolist() == [50] * (len(wrong) > 1) and is_exact(played)
        assert played.inner_syndromes[50].tolist() == [value_at(word, power) for power in range(4)]
        assert (played.uncorrected != SOUND).any() == (wrong != [31])


@pytest.mark.parametrize("start", [0, 1, 2, 100, FRAMES - 17, FRAMES - 16, FRAMES - 15])
@pytest.mark.parametrize("shift", [1, 16, 17, 293, 294, 295, 587])
def test_a_train_of_false_syncs_does_no_harm(start, shift):
    disc = DISC.copy()
    frames = cd.scratch(DISC, start=0, frames=15, fill="random bytes")[: 588 * 15]
    disc[588 * start : 588 * (start + 15)] = np.roll(frames, shift)
    assert is_exact(cd.decode(disc))
    disc[588 * start : 588 * (start + 15)] = np.roll(DISC[588 * 40 : 588 * 55], shift)
    played = cd.decode(disc)
    assert is_exact(played) if 1 < start < FRAMES - 16 else is_honest(played)


@pytest.mark.parametrize("period", [11, 24, 28, 49])
def test_nor_does_a_scratch_full_of_them(period):
    pattern = list(map(int, SYNC[:11] if period == 11 else SYNC.ljust(period, "0")))
    for start in (0, 90, FRAMES - 15):
        disc = DISC.copy()
        disc[588 * start : 588 * (start + 15)] = np.roll(np.resize(pattern, 588 * 15), 5)
        assert is_exact(cd.decode(disc))


@pytest.mark.parametrize("shift", [200, 294, 400])
@pytest.mark.parametrize(("start", "frames"), [(0, 60), (80, 60), (FRAMES - 60, 60)])
def test_the_count_survives_a_long_scratch_with_a_rhythm_of_its_own(start, frames, shift):
    disc = DISC.copy()
    filling = cd.scratch(DISC, start=0, frames=frames, fill="random bytes")[: 588 * frames]
    disc[588 * start : 588 * (start + frames)] = np.roll(filling, shift)
    played = cd.decode(disc)
    assert is_honest(played) and not played.concealed.all()


@pytest.mark.parametrize("slip", [-293, -40, -1, 1, 7, 293])
@pytest.mark.parametrize("start", [0, 30, 200])
def test_the_clock_may_slip_inside_a_scratch(start, slip):
    disc = np.concatenate([DISC[: 588 * start], np.zeros(588 * 15 + slip, np.uint8), DISC[588 * (start + 15) :]])
    assert is_exact(cd.decode(disc))


def test_small_slips_are_followed_one_after_another():
    assert is_exact(cd.decode(np.delete(DISC, range(588 * 9 + 586, len(DISC), 588 * 9))))


def test_a_stream_may_start_and_end_anywhere():
    assert is_exact(cd.decode(DISC[100:-100]))
    assert is_exact(cd.decode(DISC[588 * 7 - 100 :]), SOUND[6 * 7 :])
    blank = cd.decode(np.zeros_like(DISC))
    assert blank.concealed.all() and blank.samples.shape == SOUND.shape and not blank.samples.any()


def test_short_sounds_are_filled_with_silence():
    assert cd.decode(cd.encode([(-32768, 32767)])).samples.tolist() == [[-32768, 32767]] + [[0, 0]] * 5


@pytest.mark.parametrize("samples", [SOUND, SOUND[:, 1]])
def test_the_standard_library_reads_the_wav_file(samples):
    with wave.open(io.BytesIO(cd.wav(samples))) as file:
        assert file.getparams()[:4] == (samples.ndim, 2, 44100, len(SOUND))
        assert np.frombuffer(file.readframes(len(SOUND)), np.int16).tolist() == samples.ravel().tolist()


def test_the_chime_is_a_major_chord():
    spectrum = np.abs(np.fft.rfft(cd.chime().sum(axis=1), 44100))
    for low, high, hertz in ((0, 500, 440), (500, 600, 554), (600, 22050, 659)):
        assert low + spectrum[low:high].argmax() == hertz


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: cd.encode([1, 2, 3]), "shape"),
        (lambda: cd.encode([]), "no samples"),
        (lambda: cd.encode("music"), "shape"),
        (lambda: cd.encode([[1, 2], [3]]), "differ in length"),
        (lambda: cd.encode([[0.5, 0.5]]), "float64"),
        (lambda: cd.encode([[0, 32768]]), "32768"),
        (lambda: cd.decode("01x"), "0 and 1"),
        (lambda: cd.decode(SOUND), "0 and 1"),
        (lambda: cd.decode(None), "0 and 1"),
        (lambda: cd.decode(""), "only 0 frames"),
        (lambda: cd.decode(DISC[: 588 * 111]), "only 111 frames"),
        (lambda: cd.scratch(DISC, start=FRAMES - 14, frames=15), "off the end"),
        (lambda: cd.scratch(DISC, start=0, frames=1, fill="jam"), "'jam'"),
        (lambda: cd.dust("0101", flips=5), "only 4"),
    ],
)
def test_refusals(call, words):
    with pytest.raises(InputError, match=words):
        call()


def test_a_whole_album_is_refused():
    with pytest.raises(TooLargeError, match="17 seconds"):
        cd.encode(np.zeros((44100 * 18, 2), np.int16))
