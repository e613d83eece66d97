// An XML document, within the limits on memory and nesting. No entity that it defines is expanded.
#pragma once

#include "io/file/text.hpp"

#include <pugixml.hpp>

#include <string>
#include <string_view>

namespace sglmy::detail {

/// Without its namespace prefix.
inline std::string_view local_name(const auto& node_or_attribute) {
  const std::string_view name = node_or_attribute.name();
  return name.substr(name.find(':') + 1);
}

/// The first of that local name, or an empty node.
pugi::xml_node child_named(pugi::xml_node parent, std::string_view name);

class Xml {
 public:
  /// A whole file, which must outlive it.
  explicit Xml(const Text& text);
  /// A member of an archive. It has no lines, and keeps a text that is only blanks.
  Xml(const Origin& origin, const std::string& member, std::string bytes);
  Xml(const Xml&) = delete;
  Xml& operator=(const Xml&) = delete;
  ~Xml() { origin_.let_go(held_); }

  [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }
  /// Ask in the order of the document.
  [[nodiscard]] std::uint64_t line_of(pugi::xml_node node) const;
  [[noreturn]] void fail(pugi::xml_node node, std::string_view cause) const {
    origin_.fail(line_of(node), cause);
  }
  /// The one `graph` below the root of GraphML or GEXF. Refuses another root, by the name of its format.
  [[nodiscard]] pugi::xml_node only_graph(std::string_view root_name) const;
  /// Refuses an element that lacks it.
  [[nodiscard]] std::string_view required(pugi::xml_node element, const char* attribute) const;

 private:
  void parse(std::string_view what, unsigned flags, pugi::xml_encoding encoding);
  void check_nesting(pugi::xml_node node, std::size_t depth);

  const Origin& origin_;
  const Text* text_ = nullptr;
  std::string bytes_;
  pugi::xml_document document_;
  std::uint64_t held_ = 0;
  std::uint64_t elements_ = 0;
};

}  // namespace sglmy::detail
