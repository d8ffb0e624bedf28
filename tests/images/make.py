#!/usr/bin/python3
"""Writes the files in this folder, with other programs than ours: NumPy, Pillow, tifffile, ImageMagick and tiffcp.

Each holds the same labels, 37 wide, 21 high and 5 deep, or their first slice. ImageFormatTests repeats the formula.
"""
import gzip
import os
import subprocess

import numpy as np
import tifffile
from PIL import Image

z, y, x = np.indices((5, 21, 37))
labels = ((x // 3 + 2 * (y // 2) + z * z + x * y // 50) % 3).astype(np.uint8)
solid = labels > 0
grey = np.choose(labels, [0, 128, 255]).astype(np.uint8)
colours = [0, 0, 255, 255, 0, 0, 255, 255, 255]


def run(command):
    subprocess.run(command.split(), check=True)


def indexed(values, palette):
    picture = Image.fromarray(values, "P")
    picture.putpalette(palette)
    return picture


# Pillow
flat = Image.fromarray(grey[0])
flat.save("grey.png")
flat.save("grey.bmp")
flat.save("grey.jpg", quality=95)
flat.convert("RGB").save("progressive.jpg", quality=95, progressive=True)
for mode in ["RGB", "RGBA", "LA"]:
    flat.convert(mode).save(f"{mode.lower()}.png")
flat.convert("RGB").save("rgb.bmp")
flat.convert("RGBA").save("rgba.tif", compression="tiff_lzw")
Image.fromarray(solid[0]).save("1-bit.png")
Image.fromarray(solid[0]).save("1-bit.bmp")
Image.fromarray(labels[0].astype(np.uint16) + 1000).save("16-bit.png")
indexed(labels[0], colours).save("palette.png", transparency=0)
indexed(labels[0], colours).save("palette.bmp")
indexed(labels[0], colours).save("palette.tif")
indexed(2 - labels[0], [255] * 3 + [128] * 3 + [0] * 3).save("reversed.png")
indexed(labels[0], colours).convert("RGB").save("colours.png")
Image.fromarray(np.dstack([0 * grey[0], grey[0]]), "LA").save("transparent.png")
for compression in ["group3", "group4"]:
    pages = [Image.fromarray(page) for page in solid]
    pages[0].save(f"{compression}.tif", compression=compression, save_all=True, append_images=pages[1:])

# tifffile
tifffile.imwrite("deflate.tif", grey, compression="zlib")
tifffile.imwrite("1-bit.tif", solid, photometric="minisblack")
tifffile.imwrite("min-is-white.tif", 255 - grey, photometric="miniswhite", compression="zlib")
tifffile.imwrite("big.tif", labels.astype(np.uint16) + 1000, bigtiff=True, byteorder=">", compression="zlib")
tifffile.imwrite("big-little.tif", grey, bigtiff=True, compression="zlib", rowsperstrip=11)
tifffile.imwrite("signed.tif", labels.astype(np.int16) - 1000, compression="zlib", predictor=True)
tifffile.imwrite("32-bit.tif", labels.astype(np.uint32) + 4_000_000_000, compression="zlib")
tifffile.imwrite("float.tif", labels.astype(np.float32) / 10, byteorder=">", compression="zlib")
tifffile.imwrite("double.tif", labels / 10, compression="zlib")
tifffile.imwrite("tiles.tif", grey, tile=(16, 16), compression="zlib")
tifffile.imwrite("imagej.tif", grey, imagej=True)
tifffile.imwrite("one-directory.tif", labels.astype(np.uint16) + 1000, imagej=True, truncate=True, byteorder=">")
tifffile.imwrite("three-slices.tif", grey[:3], photometric="rgb", planarconfig="separate", compression="zlib")
tifffile.imwrite("hyperstack.tif", np.stack([grey, grey], 1), imagej=True, compression="zlib")
tifffile.imwrite("four-axes.tif", np.stack([grey, grey]), compression="zlib")
with tifffile.TiffWriter("thumbnail.tif") as tiff:
    tiff.write(grey[0, ::4, ::4], subfiletype=1, metadata=None)
    tiff.write(grey, compression="zlib", metadata=None)

# tiffcp and ImageMagick
run("tiffcp -c lzw:2 -r 4 deflate.tif lzw.tif")
run("tiffcp -c packbits deflate.tif packbits.tif")
run("tiffcp -c jpeg:95 -r 16 deflate.tif jpeg.tif")
run("tiffcp -c zip:3 -L float.tif predicted.tif")
run("tiffcp -c zstd deflate.tif zstd.tif")
run("tiffcp -c g4 -t -w 16 -l 16 -f lsb2msb 1-bit.tif 1-bit-tiles.tif")
run("convert grey.png -strip -interlace PNG -define png:color-type=0 interlaced.png")
run("convert grey.png -depth 4 4-bit.tif")
run("convert 4-bit.tif -strip -define png:color-type=0 -define png:bit-depth=4 4-bit.png")
run("convert grey.png -strip PNG48:rgb-16.png")
run("convert grey.png -depth 12 12-bit.tif")
run("convert grey.png -type TrueColor -interlace plane -compress zip planes.tif")
run("convert grey.png -type Palette -compress RLE BMP3:runs.bmp")
run("convert rgb.png -type TrueColor BMP2:oldest.bmp")

# NumPy
np.save("bool.npy", solid)
np.save("flat.npy", (labels[0].astype(np.int16) - 1000).astype(">i2"))
np.save("fortran.npy", np.asfortranarray(grey))
np.save("flat-fortran.npy", np.asfortranarray(labels[0].astype(np.float16) / 10))
np.save("long.npy", labels.astype(np.int64) - 1)
(labels.astype(np.uint16) + 1000).astype(">u2").tofile("16-bit.raw")
(labels.astype(np.float32) / 10).tofile("float.raw")
grey.tofile("grey.raw")
for name in ["long.npy", "16-bit.raw", "float.raw"]:
    with open(name, "rb") as plain, open(f"{name}.gz", "wb") as packed:
        packed.write(gzip.compress(plain.read(), mtime=0))
    os.remove(name)
