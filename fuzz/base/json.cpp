#include "fuzz/base/json.h"

#include <algorithm>
#include <nlohmann/json.hpp>

namespace ltac::fuzz {
namespace {

using Node = nlohmann::json;

const Node& node_of(const std::shared_ptr<const void>& node) {
  return *static_cast<const Node*>(node.get());
}

// The library's message, less its error code, its own idea of the place, and the echoed input.
std::string reason_of(const Node::exception& error) {
  std::string_view text = error.what();
  text = text.substr(0, text.find("; last read"));
  for (std::string_view before : {"] ", " - "}) {
    if (std::size_t at = text.find(before); at != std::string_view::npos) {
      text.remove_prefix(at + before.size());
    }
  }
  return "not JSON: " + std::string(text.substr(0, 200));
}

}  // namespace

Json Json::parse(std::string_view text) {
  // The library takes a NUL for the end of the text.
  if (std::size_t nul = text.find('\0'); nul != std::string_view::npos) {
    throw JsonError("not JSON: a NUL byte", nul);
  }
  try {
    return {std::make_shared<const Node>(Node::parse(text)), ""};
  } catch (const Node::parse_error& error) {
    throw JsonError(reason_of(error), std::min(text.size(), error.byte - 1));
  } catch (const Node::exception& error) {
    throw JsonError(reason_of(error));
  }
}

std::optional<Json> Json::find(std::string_view key) const {
  const Node& node = node_of(node_);
  if (!node.is_object()) must_be("an object");
  auto member = node.find(key);
  if (member == node.end() || member->is_null()) return std::nullopt;
  return Json({node_, &*member}, (path_.empty() ? "" : path_ + ".") + std::string(key));
}

Json Json::operator[](std::string_view key) const {
  std::optional<Json> member = find(key);
  if (!member) must_be("an object with " + json_string(key));
  return *std::move(member);
}

std::vector<std::string> Json::keys() const {
  const Node& node = node_of(node_);
  if (!node.is_object()) must_be("an object");
  std::vector<std::string> keys;
  for (auto member = node.begin(); member != node.end(); ++member) keys.push_back(member.key());
  return keys;
}

std::vector<Json> Json::items() const {
  const Node& node = node_of(node_);
  if (!node.is_array()) must_be("an array");
  std::vector<Json> items;
  items.reserve(node.size());
  for (const Node& item : node) {
    items.push_back(Json({node_, &item}, path_ + "[" + std::to_string(items.size()) + "]"));
  }
  return items;
}

const std::string& Json::text() const {
  const Node& node = node_of(node_);
  if (!node.is_string()) must_be("a string");
  return node.get_ref<const std::string&>();
}

std::vector<std::string> Json::texts() const {
  std::vector<std::string> texts;
  for (const Json& item : items()) texts.push_back(item.text());
  return texts;
}

std::int64_t Json::integer(std::int64_t least, std::int64_t most) const {
  const Node& node = node_of(node_);
  bool too_big = node.is_number_unsigned() && node.get<std::uint64_t>() > INT64_MAX;
  if (node.is_number_integer() && !too_big) {
    auto value = node.get<std::int64_t>();
    if (least <= value && value <= most) return value;
  }
  must_be("an integer from " + std::to_string(least) + " to " + std::to_string(most));
}

void Json::must_be(std::string_view expected) const {
  throw JsonError((path_.empty() ? "the line" : "`" + path_ + "`") + " must be " +
                  std::string(expected));
}

std::string json_string(std::string_view text) {
  return Node(text).dump(-1, ' ', false, Node::error_handler_t::replace);
}

std::string json_strings(const std::vector<std::string>& texts) {
  std::string out = "[";
  for (const std::string& text : texts) out += (out.size() > 1 ? "," : "") + json_string(text);
  return out + "]";
}

std::string valid_utf8(std::string_view bytes) { return Json::parse(json_string(bytes)).text(); }

}  // namespace ltac::fuzz
