/* The release number; the Makefile and the package read it from here. */

#ifndef AV_VERSION_H
#define AV_VERSION_H

#define AV_VERSION "0.1.0"

#endif /* AV_VERSION_H */
