// Files of many rare bytes and a few common ones do not come back from ANS0 or from RANGE.
package main

import (
	"bytes"
	"fmt"
	"io"

	kanzi "github.com/flanglet/kanzi-go/v2/io"
)

type buffer struct{ bytes.Buffer }

func (*buffer) Close() error { return nil }

func comesBack(coder string, data []byte) bool {
	var out buffer
	writer, _ := kanzi.NewWriter(&out, "NONE", coder, 1<<20, 1, 0, int64(len(data)), false)
	writer.Write(data)
	writer.Close()
	reader, _ := kanzi.NewReader(&out, 1)
	back, _ := io.ReadAll(reader)
	return bytes.Equal(back, data)
}

// The bytes below `size` once each, and each of the last few as often as `counts` says.
func file(size int, counts ...int) (data []byte) {
	for value := range size {
		data = append(data, byte(value))
	}
	for i, count := range counts {
		data = append(data, bytes.Repeat([]byte{byte(size - 1 - i)}, count-1)...)
	}
	return data
}

func main() {
	fmt.Println("ANS0 comes back:", comesBack("ANS0", file(242, 827, 831, 834)),
		"RANGE comes back:", comesBack("RANGE", file(75, 97)))
}
