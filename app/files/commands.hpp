#pragma once

#include <portique/app/commands.hpp>

namespace portique::app {

int convert_command(Words words, model::Warnings& warnings);
int new_command(Words words, model::Warnings& warnings);

}  // namespace portique::app
