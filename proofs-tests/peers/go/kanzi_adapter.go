// kanzi-go as a file compressor, with no transform and the entropy coder of the first argument.
package main

import (
	"bytes"
	"errors"
	"io"
	"os"

	kanzi "github.com/flanglet/kanzi-go/v2/io"
)

const blockSize, jobs, checksumBits = 1 << 20, 1, 0

type sink struct{ bytes.Buffer }

func (*sink) Close() error { return nil }

func compress(data []byte) ([]byte, error) {
	var out sink
	writer, err := kanzi.NewWriter(
		&out, "NONE", os.Args[1], blockSize, jobs, checksumBits, int64(len(data)), false)
	if err != nil {
		return nil, err
	}
	_, err = writer.Write(data)
	err = errors.Join(err, writer.Close())
	return out.Bytes(), err
}

func expand(data []byte) ([]byte, error) {
	reader, err := kanzi.NewReader(io.NopCloser(bytes.NewReader(data)), jobs)
	if err != nil {
		return nil, err
	}
	return io.ReadAll(reader)
}

func main() { serveFile(compress, expand) }
