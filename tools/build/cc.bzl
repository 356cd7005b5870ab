"""The C++ rules of every package."""

def cc_library(name, **attrs):
    native.cc_library(name = name, **attrs)

def cc_binary(name, **attrs):
    native.cc_binary(name = name, **attrs)

def cc_test(name, **attrs):
    native.cc_test(name = name, **attrs)
