"""A rule that precompiles headers, for GCC and Clang."""

def _precompiled_header(ctx):
    toolchain = ctx.attr._toolchain[cc_common.CcToolchainInfo]
    features = cc_common.configure_features(
        ctx = ctx,
        cc_toolchain = toolchain,
        requested_features = ctx.features,
        unsupported_features = ctx.disabled_features,
    )
    libraries = cc_common.merge_cc_infos(cc_infos = [dep[CcInfo] for dep in ctx.attr.deps]).compilation_context

    # Given `-include NAME.h`, both compilers look for NAME.h.gch beside it. GCC
    # reads the text instead, if the flags do not fit.
    text = ctx.actions.declare_file(ctx.label.name + ".h")
    compiled = ctx.actions.declare_file(text.basename + ".gch")
    ctx.actions.run_shell(
        command = 'cat "$@" >' + text.path,
        arguments = [header.path for header in ctx.files.hdrs],
        inputs = ctx.files.hdrs,
        outputs = [text],
    )

    flags = ctx.fragments.cpp.copts + ctx.fragments.cpp.cxxopts + ctx.attr.copts + ["-x", "c++-header"]
    source = text.path
    if "clang" in toolchain.compiler:
        flags += ["-fpch-instantiate-templates", "-Xclang", "-fno-pch-timestamp"]

        # Of a file, Clang would record the path, which ends with this sandbox.
        source = "-"
    variables = cc_common.create_compile_variables(
        feature_configuration = features,
        cc_toolchain = toolchain,
        source_file = source,
        output_file = compiled.path,
        user_compile_flags = flags,
        system_include_directories = libraries.system_includes,
        use_pic = toolchain.needs_pic_for_dynamic_libraries(feature_configuration = features) and
                  ctx.var["COMPILATION_MODE"] != "opt",
    )
    action = dict(feature_configuration = features, action_name = "c++-compile")
    ctx.actions.run_shell(
        command = '"$@" <' + text.path,
        arguments = [cc_common.get_tool_for_action(**action)] +
                    cc_common.get_memory_inefficient_command_line(variables = variables, **action),
        inputs = depset([text], transitive = [toolchain.all_files, libraries.headers]),
        outputs = [compiled],
        use_default_shell_env = True,
        mnemonic = "CppPrecompile",
        progress_message = "Precompiling " + text.short_path,
    )

    return [
        CcInfo(compilation_context = cc_common.create_compilation_context(
            headers = depset([text, compiled], transitive = [libraries.headers]),
            system_includes = libraries.system_includes,
        )),
        DefaultInfo(files = depset([text])),
    ]

precompiled_header = rule(
    implementation = _precompiled_header,
    attrs = {
        "copts": attr.string_list(doc = "Those of the files that will use it."),
        "deps": attr.label_list(providers = [CcInfo], doc = "The libraries that the headers include."),
        "hdrs": attr.label_list(allow_files = [".h"], doc = "They are joined, in this order."),
        "_toolchain": attr.label(default = "@bazel_tools//tools/cpp:current_cc_toolchain"),
    },
    doc = "A target that has this in its deps compiles with `-include $(location NAME)`.",
    fragments = ["cpp"],
)
