package hedschema_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"math/rand/v2"
	"path"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/checks"
	"github.com/hedschema/hedschema/checks/rules"
	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/diffver"
	"github.com/hedschema/hedschema/jsonfmt"
	"github.com/hedschema/hedschema/merge"
	"github.com/hedschema/hedschema/render"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
	"github.com/hedschema/hedschema/tsvfmt"
	"github.com/hedschema/hedschema/wiki"
	"github.com/hedschema/hedschema/xmlfmt"
)

// functions lists the exported functions, which reflection cannot find. Methods
// are found through the types in awkwardValues.
func functions() []any {
	return []any{
		diag.Errorf, diag.NewSource, diag.Warningf,
		schema.FormatHedID, schema.IsLibraryName, schema.ParseHeader, schema.ParseHedID, schema.ParseID, schema.ParseLegacyHeader,
		schema.ParseStem, schema.Sections,
		wiki.Read, wiki.Write,
		xmlfmt.Read, xmlfmt.Stream, xmlfmt.Write,
		jsonfmt.Read, jsonfmt.Write,
		tsvfmt.OwnColumns, tsvfmt.Read, tsvfmt.SplitName, tsvfmt.Write,
		codec.AdaptFixes, codec.ByContent, codec.ByExtension, codec.Files, codec.IsFolder, codec.Names, codec.Of,
		codec.Parse, codec.ParseName, codec.Published, codec.Read, codec.Reformat, codec.Stems, codec.TablePaths,
		codec.Tables, codec.Write,
		merge.Group, merge.Partner, merge.Reroot, merge.Unmerge,
		annotation.Fill, annotation.Format, annotation.Group, annotation.Instant, annotation.NewValidator, annotation.Shrink,
		annotation.Splice, annotation.Tags,
		rules.All, rules.Checks, rules.Find, rules.LastRelease, rules.NeedHistory, rules.Run,
		diffver.Compare,
		bids.Open, bids.Targets,
		store.Combine, store.ConfigFromEnv, store.Discover, store.New,
		render.New,
		checks.Validate,
	}
}

// mostCalls bounds the combinations of arguments that one function is given.
const mostCalls = 2000

func TestNothingExportedPanics(t *testing.T) {
	declared := exportedFunctions(t)
	t.Chdir(t.TempDir()) // some of the strings are taken for paths
	callable := callables(awkwardValues(t))
	for _, name := range declared {
		t.Run(name, func(t *testing.T) {
			f, found := callable[name]
			if !found {
				t.Fatal("add it to functions, or a value of its type to awkwardValues")
			}
			// A call may change its arguments, so each function has its own.
			for labels, args := range awkwardValues(t).combinations(f.Type()) {
				if fault := call(f, args); fault != nil {
					t.Fatalf("with %s: %v", strings.Join(labels, ", "), fault)
				}
			}
		})
	}
}

// exportedFunctions reads "package.Function" and "package.Type.Method" from the
// source of the public packages.
func exportedFunctions(t *testing.T) (names []string) {
	t.Helper()
	for dir, files := range list(t, "GoFiles") {
		if strings.Contains(dir, "internal/") || floorOf(dir) > floorOf("checks") {
			continue
		}
		for _, file := range files {
			parsed, err := parser.ParseFile(token.NewFileSet(), filepath.Join(dir, file), nil, parser.SkipObjectResolution)
			if err != nil {
				t.Fatal(err)
			}
			for _, declaration := range parsed.Decls {
				if f, ok := declaration.(*ast.FuncDecl); ok && exportedName(f) != "" {
					names = append(names, path.Base(dir)+"."+exportedName(f))
				}
			}
		}
	}
	if !slices.Contains(names, "merge.Partner") || !slices.Contains(names, "schema.Entry.Path") {
		t.Fatalf("the search missed some of the API: %v", names)
	}
	slices.Sort(names)
	return names
}

// exportedName returns "Function" or "Type.Method", or "" if no user can call f.
func exportedName(f *ast.FuncDecl) string {
	if !f.Name.IsExported() {
		return ""
	}
	if f.Recv == nil {
		return f.Name.Name
	}
	receiver := f.Recv.List[0].Type
	if star, ok := receiver.(*ast.StarExpr); ok {
		receiver = star.X
	}
	if name, ok := receiver.(*ast.Ident); ok && name.IsExported() {
		return name.Name + "." + f.Name.Name
	}
	return ""
}

// callables returns each function, and each method with its receiver as the first argument.
func callables(p pool) map[string]reflect.Value {
	all := map[string]reflect.Value{}
	for _, f := range functions() {
		value := reflect.ValueOf(f)
		all[path.Base(runtime.FuncForPC(value.Pointer()).Name())] = value
	}
	for typ := range p {
		if typ.Kind() == reflect.Pointer {
			typ = typ.Elem()
		}
		// A method with a value receiver is taken as that, since Go itself panics on a nil pointer to one.
		for _, receiver := range []reflect.Type{reflect.PointerTo(typ), typ} {
			for method := range receiver.Methods() {
				all[typ.String()+"."+method.Name] = method.Func
			}
		}
	}
	return all
}

// call returns what f panics with, if it does, or an iterator that it returns does.
func call(f reflect.Value, args []reflect.Value) (fault any) {
	defer func() { fault = recover() }()
	invoke := f.Call
	if f.Type().IsVariadic() {
		invoke = f.CallSlice
	}
	for _, result := range invoke(args) {
		if result.Kind() == reflect.Func && !result.IsNil() && result.Type().CanSeq() {
			for range result.Seq() {
				continue
			}
		}
	}
	return nil
}

// A pool holds the values to try for each type, by what is odd about them.
type pool map[reflect.Type]map[string]reflect.Value

func add[T any](p pool, values map[string]T) {
	typ := reflect.TypeFor[T]()
	p[typ] = map[string]reflect.Value{}
	for label, value := range values {
		p[typ][label] = reflect.ValueOf(&value).Elem()
	}
}

// valuesOf returns the pool's values of a type, its zero, and those that can be
// made of the values of its elements.
func (p pool) valuesOf(typ reflect.Type) map[string]reflect.Value {
	values := map[string]reflect.Value{"zero": reflect.Zero(typ)}
	maps.Copy(values, p[typ])
	switch typ.Kind() {
	case reflect.Pointer:
		values["pointer to zero"] = reflect.New(typ.Elem())
	case reflect.Slice:
		elements := p.valuesOf(typ.Elem())
		previous := reflect.Zero(typ.Elem())
		for _, label := range slices.Sorted(maps.Keys(elements)) {
			values["["+label+"]"] = reflect.Append(reflect.Zero(typ), elements[label])
			values["[…, "+label+"]"] = reflect.Append(reflect.Zero(typ), previous, elements[label])
			previous = elements[label]
		}
	default:
	}
	return values
}

// combinations yields every choice of arguments for a function, or a seeded sample
// if there are too many.
func (p pool) combinations(f reflect.Type) func(func([]string, []reflect.Value) bool) {
	var values []map[string]reflect.Value
	var choices [][]string
	total := 1
	for in := range f.Ins() {
		v := p.valuesOf(in)
		values, choices, total = append(values, v), append(choices, slices.Sorted(maps.Keys(v))), total*len(v)
	}
	return func(yield func([]string, []reflect.Value) bool) {
		random := rand.New(rand.NewPCG(1, 2))
		for n := range min(total, mostCalls) {
			if total > mostCalls {
				n = random.IntN(total)
			}
			var labels []string
			var args []reflect.Value
			for i, choice := range choices {
				label := choice[n%len(choice)]
				labels, args = append(labels, fmt.Sprintf("%s(%s)", f.In(i), label)), append(args, values[i][label])
				n /= len(choice)
			}
			if !yield(labels, args) {
				return
			}
		}
	}
}
