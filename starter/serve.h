// Internal. `acref serve`: the reference coder of an engine, as an adapter.
#ifndef ACREF_STARTER_SERVE_H_
#define ACREF_STARTER_SERVE_H_

#include <string>

namespace acref::starter {

// Answers requests until standard input ends. Throws Error for an unknown engine.
void Serve(const std::string& engine);

}  // namespace acref::starter

#endif  // ACREF_STARTER_SERVE_H_
