// A 32-bit range coder for every form of step. It stands in until the adapter calls yours.

package main

import (
	"errors"
	"sort"
)

const (
	maxTotal = 1 << 16
	minWidth = 1 << 24
	full     = 1 << 32
)

var errNoSlice = errors.New("the code lies in no slice")

// Every form becomes a table, as running sums.
func startsOf(step *Step) []uint64 {
	switch step.Form {
	case Frequencies:
		return step.Starts
	case Terminate:
		return []uint64{0, 254, 256}
	}
	starts := make([]uint64, step.Alphabet+1)
	for i := range starts[1:] {
		starts[i+1] = starts[i] + 1 // Plain bits and a fresh context have counts of 1.
		if step.Form == Probabilities {
			starts[i+1] += uint64(step.Probabilities[i] * 32768)
		}
	}
	return starts
}

func tablesOf(message Message) (tables [][]uint64) {
	for _, entry := range message.Entries {
		tables = append(tables, startsOf(entry))
	}
	return tables
}

func learn(starts []uint64, step *Step, symbol uint32) {
	if step.Form == Adaptive && starts[step.Alphabet] < maxTotal {
		for i := int(symbol) + 1; i < len(starts); i++ {
			starts[i]++
		}
	}
}

func carry(out []byte) {
	i := len(out) - 1
	for ; out[i] == 0xff; i-- {
		out[i] = 0
	}
	out[i]++
}

func placeholderEncode(message Message, symbols []uint32) ([]byte, error) {
	tables := tablesOf(message)
	var out []byte
	var low, width uint64 = 0, full - 1
	for i, step := range message.Steps {
		starts, symbol := tables[step.Entry], symbols[i]
		unit := width / starts[step.Alphabet]
		low += unit * starts[symbol]
		width = unit * (starts[symbol+1] - starts[symbol])
		if low >= full {
			low -= full
			carry(out)
		}
		for ; width < minWidth; low, width = low<<8%full, width<<8 {
			out = append(out, byte(low>>24))
		}
		learn(starts, step, symbol)
	}
	return append(out, byte(low>>24), byte(low>>16), byte(low>>8), byte(low)), nil
}

func placeholderDecode(message Message, stream []byte) ([]uint32, error) {
	tables := tablesOf(message)
	var code, width uint64 = 0, full - 1
	shift := func() {
		code <<= 8
		if len(stream) > 0 {
			code, stream = code|uint64(stream[0]), stream[1:]
		}
	}
	for i := 0; i < 4; i++ {
		shift()
	}
	var symbols []uint32
	for _, step := range message.Steps {
		starts := tables[step.Entry]
		unit := width / starts[step.Alphabet]
		if code/unit >= starts[step.Alphabet] {
			return nil, errNoSlice
		}
		symbol := uint32(sort.Search(len(starts), func(i int) bool { return unit*starts[i] > code }) - 1)
		code -= unit * starts[symbol]
		for width = unit * (starts[symbol+1] - starts[symbol]); width < minWidth; width <<= 8 {
			shift()
		}
		learn(starts, step, symbol)
		symbols = append(symbols, symbol)
	}
	return symbols, nil
}
