package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"time"
)

// stamp is the time of every member, so that one commit gives one archive.
func stamp() time.Time { return time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC) }

func tarball(folder string, members []member) []byte {
	var out bytes.Buffer
	packed := gzip.NewWriter(&out)
	archive := tar.NewWriter(packed)
	for _, m := range members {
		header := &tar.Header{Name: folder + "/" + m.name, Size: int64(len(m.data)), Mode: 0o644, ModTime: stamp()}
		if m.executable {
			header.Mode = 0o755
		}
		must(0, archive.WriteHeader(header))
		must(archive.Write(m.data))
	}
	must(0, archive.Close())
	must(0, packed.Close())
	return out.Bytes()
}

func zipped(folder string, members []member) []byte {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, m := range members {
		must(must(archive.CreateHeader(&zip.FileHeader{Name: folder + "/" + m.name, Method: zip.Deflate, Modified: stamp()})).Write(m.data))
	}
	must(0, archive.Close())
	return out.Bytes()
}
