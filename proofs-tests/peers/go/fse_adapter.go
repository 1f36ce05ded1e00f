// The FSE of klauspost/compress as a file compressor. It declines files that it cannot shrink, so
// a first byte says whether the rest is stored or coded.
package main

import (
	"errors"
	"io"

	"github.com/klauspost/compress/fse"
)

const stored, coded = 0, 1

func compress(data []byte) ([]byte, error) {
	block, err := fse.Compress(data, nil)
	if errors.Is(err, fse.ErrIncompressible) || errors.Is(err, fse.ErrUseRLE) {
		return append([]byte{stored}, data...), nil
	}
	return append([]byte{coded}, block...), err
}

func expand(data []byte) ([]byte, error) {
	switch {
	case len(data) == 0:
		return nil, io.ErrUnexpectedEOF
	case data[0] == stored:
		return data[1:], nil
	}
	return fse.Decompress(data[1:], &fse.Scratch{DecompressLimit: 32 << 20})
}

func main() { serveFile(compress, expand) }
