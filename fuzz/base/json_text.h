// Writing JSON whose members keep their order.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "fuzz/base/json.h"

namespace ltac::fuzz {

class JsonObject {
 public:
  /// `json` is JSON already.
  JsonObject& raw(std::string_view key, std::string_view json) {
    members_.append(members_.empty() ? "" : ",").append(json_string(key)).append(":").append(json);
    return *this;
  }
  JsonObject& text(std::string_view key, std::string_view text) {
    return raw(key, json_string(text));
  }
  JsonObject& number(std::string_view key, std::uint64_t number) {
    return raw(key, std::to_string(number));
  }
  /// Left out unless it is set.
  JsonObject& flag(std::string_view key, bool set) { return set ? raw(key, "true") : *this; }

  std::string json() const { return "{" + members_ + "}"; }

 private:
  std::string members_;
};

/// The array of what `to_json` gives for each item.
template <class Items, class ToJson>
std::string json_array(const Items& items, ToJson to_json, std::string_view separator = ",") {
  std::string array = "[";
  for (const auto& item : items)
    array.append(array.size() > 1 ? separator : "").append(to_json(item));
  return array + "]";
}

template <class Counts>
std::string json_counts(const Counts& counts) {
  JsonObject object;
  for (const auto& [name, count] : counts) object.number(name, count);
  return object.json();
}

}  // namespace ltac::fuzz
