// Internal. What `acref init` knows of each language.
#ifndef ACREF_STARTER_LANGUAGES_H_
#define ACREF_STARTER_LANGUAGES_H_

#include <array>
#include <string_view>

namespace acref::starter {

struct Language {
  std::string_view name;
  std::string_view folder;  // In examples/adapters and in relays.
  std::string_view adapter;
  std::string_view placeholder;
  std::string_view loop;
  std::string_view manifest = {};

  // How the adapter hands its two functions to the loop, and what stands for a missing one.
  std::string_view functions;
  std::string_view nothing;

  std::string_view needs;
  std::string_view build = {};
  std::string_view run;
};

inline constexpr std::array<Language, 7> kLanguages = {{
    {.name = "python",
     .folder = "python",
     .adapter = "adapter.py",
     .placeholder = "placeholder.py",
     .loop = "protocol.py",
     .functions = "encode, decode",
     .nothing = "None",
     .needs = "Python 3.8 or later",
     .run = "python3 adapter.py"},
    {.name = "javascript",
     .folder = "javascript",
     .adapter = "adapter.mjs",
     .placeholder = "placeholder.mjs",
     .loop = "protocol.mjs",
     .functions = "encode, decode",
     .nothing = "null",
     .needs = "Node.js 18 or later",
     .run = "node adapter.mjs"},
    {.name = "c",
     .folder = "c",
     .adapter = "adapter.c",
     .placeholder = "placeholder.h",
     .loop = "protocol.h",
     .functions = "Encode, Decode",
     .nothing = "NULL",
     .needs = "a C compiler",
     .build = "cc -O2 -g -fsanitize=address,undefined adapter.c -o adapter",
     .run = "./adapter"},
    {.name = "c++",
     .folder = "cpp",
     .adapter = "adapter.cc",
     .placeholder = "placeholder.h",
     .loop = "protocol.h",
     .functions = "Encode, Decode",
     .nothing = "nullptr",
     .needs = "a C++ compiler",
     .build = "c++ -std=c++17 -O1 -g -fsanitize=address,undefined adapter.cc -o adapter",
     .run = "./adapter"},
    {.name = "rust",
     .folder = "rust",
     .adapter = "adapter.rs",
     .placeholder = "placeholder.rs",
     .loop = "protocol.rs",
     .manifest = "Cargo.toml",
     .functions = "Some(encode), Some(decode)",
     .nothing = "None",
     .needs = "cargo, which fetches serde_json",
     .build = "cargo build --target-dir target",
     .run = "target/debug/adapter"},
    {.name = "go",
     .folder = "go",
     .adapter = "adapter.go",
     .placeholder = "placeholder.go",
     .loop = "protocol.go",
     .functions = "encode, decode",
     .nothing = "nil",
     .needs = "Go 1.18 or later",
     .build = "go build -o adapter *.go",
     .run = "./adapter"},
    {.name = "java",
     .folder = "java",
     .adapter = "Adapter.java",
     .placeholder = "Placeholder.java",
     .loop = "Protocol.java",
     .functions = "Adapter::encode, Adapter::decode",
     .nothing = "null",
     .needs = "a JDK of version 17 or later",
     .build = "javac -d classes Adapter.java",
     .run = "java -ea -Xmx1g -cp classes Adapter"},
}};

}  // namespace acref::starter

#endif  // ACREF_STARTER_LANGUAGES_H_
