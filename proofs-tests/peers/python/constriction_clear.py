"""RangeEncoder.clear() keeps the count of pending words, and they open the next stream."""

from constriction import stream

model = stream.model.Uniform(16)
encoder = stream.queue.RangeEncoder()
for _ in range(8):
    encoder.encode(1, model)
encoder.clear()
encoder.encode(0, model)
print("wrote 0 and read", stream.queue.RangeDecoder(encoder.get_compressed()).decode(model))
