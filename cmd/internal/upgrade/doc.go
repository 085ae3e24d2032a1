// Package upgrade carries data and libraries from one release to another: it says
// whose annotations a change breaks, rewrites them, and changes a library's partner.
package upgrade
