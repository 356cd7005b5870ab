// What follows prelude.h before the files of tests.

#include <fstream>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
