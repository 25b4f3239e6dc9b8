package mellon

import (
	"encoding/json"
	"maps"
	"reflect"
	"slices"
	"strings"
)

// unmarshalExact is json.Unmarshal, but a field of the target with a name in its tag takes only that very key.
// encoding/json ignores case and lets the last key win, so "AUD" or "ſub" would pass for "aud" or "sub".
func unmarshalExact(data []byte, target any) error {
	names := taggedNames(reflect.TypeOf(target))
	var members map[string]json.RawMessage
	if len(names) == 0 || json.Unmarshal(data, &members) != nil {
		return json.Unmarshal(data, target)
	}
	count := len(members)
	maps.DeleteFunc(members, func(key string, _ json.RawMessage) bool {
		return !slices.Contains(names, key) &&
			slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, key) })
	})
	if len(members) == count {
		return json.Unmarshal(data, target)
	}
	exact, err := json.Marshal(members)
	if err != nil {
		return err
	}
	return json.Unmarshal(exact, target)
}

func taggedNames(target reflect.Type) (names []string) {
	for target != nil && target.Kind() == reflect.Pointer {
		target = target.Elem()
	}
	if target == nil || target.Kind() != reflect.Struct {
		return nil
	}
	for _, field := range reflect.VisibleFields(target) {
		if name, _, _ := strings.Cut(field.Tag.Get("json"), ","); name != "" {
			names = append(names, name)
		}
	}
	return names
}
