// Internal. The files that `acref init` writes. They are those of examples/adapters, with another
// hello. For a claimed engine, the placeholder comes from relays/ and asks `acref serve`.
#ifndef ACREF_STARTER_STARTER_H_
#define ACREF_STARTER_STARTER_H_

#include <string>
#include <vector>

namespace acref::starter {

// In the words of the protocol. What is empty gets its default.
struct Wishes {
  std::string language;
  std::vector<std::string> steps;
  std::string engine;
  std::string only;   // One direction.
  bool link = false;  // The files for `fuzz --link`, in place of an adapter.
};

// Writes all the files or none, and replaces nothing. Returns what to tell the user.
std::string WriteStarter(const Wishes& wishes, const std::string& folder);

// The text of a template, by its path in the checkout. The build defines this.
const char* TemplateFile(const char* path);

}  // namespace acref::starter

#endif  // ACREF_STARTER_STARTER_H_
