#include "io/html/html.h"

#include <fmt/core.h>

#include <algorithm>

#include "io/text.h"
#include "spec/version.h"

namespace acref::html {
namespace {

constexpr std::string_view kHead = R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>
:root { color-scheme: light dark; --page: #fff; --ink: #1c2330; --quiet: #5b6574; --rule: #d5dae1;
  --wash: #f2f4f7; --accent: #1f62c4; --good: #17702e; --bad: #b3261e }
@media (prefers-color-scheme: dark) { :root { --page: #14181f; --ink: #e4e8ee; --quiet: #9aa5b4;
  --rule: #39414d; --wash: #1f252e; --accent: #79aefc; --good: #6fd388; --bad: #ff8d85 } }
body { max-width: 70rem; margin: 2rem auto; padding: 0 1rem; font: 16px/1.5 system-ui, sans-serif;
  background: var(--page); color: var(--ink); overflow-wrap: break-word }
h1 { font-size: 1.6rem } h2 { font-size: 1.2rem; margin-top: 2rem } h3 { font-size: 1rem }
.whole { white-space: nowrap }
pre, code, td.code { font: 0.875rem/1.6 ui-monospace, monospace }
pre { padding: 0.75rem; background: var(--wash); white-space: pre-wrap; overflow-wrap: anywhere }
dl { display: grid; grid-template-columns: fit-content(40%) minmax(0, 1fr); gap: 0.2rem 1.5rem }
dt, footer, .quiet { color: var(--quiet) } dd, dd pre { margin: 0 }
.scroll { overflow-x: auto } table { border-collapse: collapse }
th, td { padding: 0.25rem 0.6rem; border-bottom: 1px solid var(--rule); text-align: left;
  vertical-align: baseline }
.number { text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap }
.good { color: var(--good); font-weight: 600 } .bad { color: var(--bad); font-weight: 600 }
details { margin: 0.5rem 0 } summary { cursor: pointer } footer { margin-top: 3rem }
svg { display: block; width: 100%; min-width: 40rem; font-size: 13px }
svg text { fill: var(--quiet) } svg .rule { stroke: var(--rule) }
svg .line { fill: none; stroke: var(--accent); stroke-width: 1.5 }
svg .cell { fill: var(--wash); stroke: var(--rule) } svg .chosen { fill: var(--accent) }
svg .zoom { fill: var(--accent); opacity: 0.13 } svg .mark { stroke: var(--bad); stroke-width: 2 }
svg text.inverse { fill: var(--page); font-weight: 600 }
</style>
)";

}  // namespace

Html::Html(std::string_view text) {
  while (!text.empty()) {
    const char first = text[0];
    const size_t length = first == '\n' || first == '\t' ? 1 : io::PrintableLength(text);
    if (length == 0) {
      markup_ += fmt::format("\\x{:02x}", static_cast<uint8_t>(first));
    } else if (std::string_view("&<>\"'").find(first) != std::string_view::npos) {
      markup_ += fmt::format("&#{};", int{first});
    } else {
      markup_ += text.substr(0, length);
    }
    text.remove_prefix(std::max<size_t>(length, 1));
  }
}

Html Tag(const char* name, Attributes attributes, const Html& content) {
  Html element;
  element.markup_ = fmt::format("<{}", name);
  for (const auto& [key, value] : attributes) {
    if (!value.empty()) element.markup_ += fmt::format(" {}=\"{}\"", key, Html(value).markup_);
  }
  element.markup_ += fmt::format(">{}</{}>", content.markup_, name);
  return element;
}

Html Tag(const char* name, const Html& content) { return Tag(name, {}, content); }

Html Grid(const std::vector<Column>& columns, const std::vector<Row>& rows) {
  Html titles;
  for (const Column& column : columns) titles += Tag("th", {{"class", column.style}}, column.title);
  Html body;
  for (const Row& row : rows) {
    Html cells;
    for (size_t i = 0; i < row.size(); ++i)
      cells += Tag("td", {{"class", columns.at(i).style}}, row[i]);
    body += Tag("tr", cells) + "\n";
  }
  return Tag("div", {{"class", "scroll"}},
             Tag("table", Tag("thead", Tag("tr", titles)) + Tag("tbody", body)));
}

Html Facts(const std::vector<std::pair<std::string, Html>>& facts) {
  Html list;
  for (const auto& [name, value] : facts) list += Tag("dt", name) + Tag("dd", value) + "\n";
  return Tag("dl", list);
}

std::string Page(std::string_view title, const Html& body) {
  const Html footer = Tag("footer", fmt::format("acref {}", kVersion));
  const Html page = Tag("title", title) + Tag("body", Tag("h1", title) + "\n" + body + footer);
  return fmt::format("{}{}\n</html>\n", kHead, page.markup());
}

}  // namespace acref::html
