// This folder has no Go. The file keeps "go test ./..." out of node_modules.
module github.com/hedschema/hedschema/editors/vscode

go 1.26.0
