// The LZMA range coder of ulikunitz/xz, whose private files are compiled with this one.
package main

import "bytes"

type lzmaCoder struct{}

// The probability for this step. That of a table starts afresh each time.
func probability(e *entry, context *prob) *prob {
	switch {
	case e.sums != nil:
		*context = prob(e.sums[1])
	case *context == 0 && len(e.State) > 0:
		*context = prob(e.State[0])
	case *context == 0:
		*context = probInit
	}
	return context
}

func (lzmaCoder) encode(entries []entry, indexes []int, symbols []uint32) ([]byte, error) {
	var stream bytes.Buffer
	contexts := make([]prob, len(entries))
	encoder, err := newRangeEncoder(&stream)
	for step := 0; step < len(indexes) && err == nil; step++ {
		if e := &entries[indexes[step]]; e.Bits > 0 {
			err = directCodec(e.Bits).Encode(encoder, symbols[step])
		} else {
			err = encoder.EncodeBit(symbols[step], probability(e, &contexts[indexes[step]]))
		}
	}
	if err == nil {
		err = encoder.Close()
	}
	return stream.Bytes(), err
}

func (lzmaCoder) decode(entries []entry, indexes []int, stream []byte) ([]uint32, error) {
	contexts, symbols := make([]prob, len(entries)), make([]uint32, len(indexes))
	decoder, err := newRangeDecoder(bytes.NewReader(stream))
	for step := 0; step < len(indexes) && err == nil; step++ {
		if e := &entries[indexes[step]]; e.Bits > 0 {
			symbols[step], err = directCodec(e.Bits).Decode(decoder)
		} else {
			symbols[step], err = decoder.DecodeBit(probability(e, &contexts[indexes[step]]))
		}
	}
	return symbols, err
}

func main() {
	serve(object{
		"name": "ulikunitz/xz", "engine": "lzma", "steps": []string{"frequencies", "adaptive", "bits"},
		"max_alphabet": 2, "min_total": 2048, "max_total": 2048, "min_frequency": 31,
		"certain_symbols": false, "max_bits": 26, "past_end": "any", "states": true,
	}, func() coder { return lzmaCoder{} })
}
