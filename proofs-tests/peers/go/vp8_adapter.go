// The VP8 decoder of golang.org/x/image, whose private file is compiled with this one.
package main

import (
	"errors"
	"io"
)

type vp8Coder struct{}

func (vp8Coder) encode([]entry, []int, []uint32) ([]byte, error) {
	return nil, errors.ErrUnsupported
}

func (vp8Coder) decode(entries []entry, indexes []int, stream []byte) ([]uint32, error) {
	var decoder partition
	decoder.init(stream)
	symbols := make([]uint32, len(indexes))
	for step, index := range indexes {
		if e := &entries[index]; e.Bits > 0 {
			symbols[step] = decoder.readUint(uniformProb, uint8(e.Bits))
		} else if decoder.readBit(uint8(e.sums[1])) {
			symbols[step] = 1
		}
	}
	if decoder.unexpectedEOF { // The package refuses a frame for this.
		return nil, io.ErrUnexpectedEOF
	}
	return symbols, nil
}

func main() {
	serve(object{
		"name": "golang.org/x/image/vp8", "engine": "vp8", "directions": []string{"decode"},
		"steps": []string{"frequencies", "bits"}, "max_alphabet": 2, "min_total": 256,
		"max_total": 256, "certain_symbols": false, "max_bits": 32,
	}, func() coder { return vp8Coder{} })
}
