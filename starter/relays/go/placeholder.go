// Hands each message to acref's own coder of the claimed engine. While the adapter calls this,
// a pass says nothing of your coder. Delete this file once yours is in.

package main

import (
	"encoding/hex"
	"encoding/json"
	"errors"
	"log"
	"os/exec"
)

var toAcref, fromAcref = startAcref()

type object = map[string]any

type acrefReply struct {
	Bytes, Error string
	Symbols      []uint32
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func startAcref() (*json.Encoder, *json.Decoder) {
	acref := exec.Command("acref", "serve", "range")
	to, from := json.NewEncoder(must(acref.StdinPipe())), json.NewDecoder(must(acref.StdoutPipe()))
	return must(to, acref.Start()), from
}

func tableOf(step *Step) any {
	switch step.Form {
	case Frequencies:
		return step.Frequencies
	case Adaptive:
		return object{"adaptive": step.Alphabet, "state": step.State}
	case Bits:
		return object{"bits": step.Bits}
	}
	return object{"terminate": true}
}

func ask(message Message, request object) (reply acrefReply, err error) {
	tables, indexes := []any{}, []int{}
	for _, entry := range message.Entries {
		tables = append(tables, tableOf(entry))
	}
	for _, step := range message.Steps {
		indexes = append(indexes, step.Entry)
	}
	request["tables"], request["indexes"] = tables, indexes
	if err = toAcref.Encode(request); err == nil {
		err = fromAcref.Decode(&reply)
	}
	if reply.Error != "" {
		err = errors.New(reply.Error)
	}
	return reply, err
}

func placeholderEncode(message Message, symbols []uint32) ([]byte, error) {
	reply, err := ask(message, object{"op": "encode", "symbols": symbols})
	return must(hex.DecodeString(reply.Bytes)), err
}

func placeholderDecode(message Message, stream []byte) ([]uint32, error) {
	count, text := len(message.Steps), hex.EncodeToString(stream)
	reply, err := ask(message, object{"op": "decode", "count": count, "bytes": text})
	return reply.Symbols, err
}
