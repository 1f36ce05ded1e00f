"""PyTorch's tensors, and a caller that has used its threads."""

import acref
import pytest
import torch

torch.manual_seed(1)
P, SYMBOLS = torch.softmax(torch.randn(700, 30), 1), torch.randint(30, (700,))


@pytest.mark.parametrize("dtype", [torch.float16, torch.bfloat16, torch.float32, torch.float64])
def test_a_tensor_of_any_float_with_strides_and_a_gradient(dtype):
    p = P.to(dtype)
    data = acref.encode_probabilities(p.tolist(), SYMBOLS.tolist())
    negated = torch.complex(P, -p.float()).conj().imag
    for view in (
        p,
        p.T.contiguous().T,
        p.clone().requires_grad_() * 1,
        p.view(7, 100, 30),
        negated,
    ):
        assert acref.encode_probabilities(view, SYMBOLS) == data
        assert torch.equal(acref.decode_probabilities(view, data), SYMBOLS.view(view.shape[:-1]))


def test_one_row_at_a_time():
    encoder = acref.ProbabilityEncoder()
    for row, symbol in zip(P, SYMBOLS):
        encoder.encode(row, symbol)
    data = encoder.finish()
    assert data == acref.encode_probabilities(P, SYMBOLS)
    decoder = acref.ProbabilityDecoder(data)
    assert [decoder.decode(row) for row in P] == SYMBOLS.tolist()
    assert decoder.decode(P[:0]).shape == (0,)


@pytest.mark.parametrize(
    "p, words",
    [(P.to("meta"), r"\.cpu\(\)"), (P.to_sparse(), "to_dense"), (P.long(), "torch.int64")],
)
def test_a_tensor_that_cannot_be_read(p, words):
    with pytest.raises(TypeError, match=words):
        acref.encode_probabilities(p, SYMBOLS)


def test_a_check_after_parallel_work():
    torch.set_num_threads(2)
    large = torch.ones(1 << 17)

    def encode(tables, symbols):
        assert large.exp().sum() > 0
        return acref.encode_steps(tables, symbols)

    encode([], [])
    acref.assert_conforms(
        encode, lambda *both: torch.tensor(acref.decode_steps(*both)), seconds=0.5
    )
    assert torch.get_num_threads() == 2
