// The range coder of pion/opus, whose private files are compiled with this one.
package main

import "slices"

type opusCoder struct {
	encoder Encoder
	decoder Decoder
}

func (c *opusCoder) encode(entries []entry, indexes []int, symbols []uint32) ([]byte, error) {
	c.encoder.Init()
	for step, symbol := range symbols {
		if e := &entries[indexes[step]]; e.Bits > 0 {
			c.encoder.EncodeRawBits(e.Bits, symbol)
		} else {
			c.encoder.EncodeCumulative(e.sums[symbol], e.sums[symbol+1], e.sums[len(e.sums)-1])
		}
	}
	return c.encoder.Done(), nil
}

func (c *opusCoder) decode(entries []entry, indexes []int, stream []byte) ([]uint32, error) {
	c.decoder.Init(stream)
	symbols := make([]uint32, len(indexes))
	for step, index := range indexes {
		e := &entries[index]
		if e.Bits > 0 {
			symbols[step] = c.decoder.DecodeRawBits(e.Bits)
			continue
		}
		total := e.sums[len(e.sums)-1]
		symbol, _ := slices.BinarySearch(e.sums[1:], c.decoder.DecodeCumulative(total)+1)
		c.decoder.UpdateCumulative(e.sums[symbol], e.sums[symbol+1], total)
		symbols[step] = uint32(symbol)
	}
	return symbols, nil
}

func main() {
	serve(object{
		"name": "pion/opus", "engine": "opus", "steps": []string{"frequencies", "bits"},
		"max_total": 65536, "max_alphabet": 65536, "zero_frequencies": true, "max_bits": 24,
		"reuse": true,
	}, func() coder { return &opusCoder{} })
}
